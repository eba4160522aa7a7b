// The register: every dossier in the results, compared with the verdicts and details of the latest results or of a past day.
import { groupBy } from "../../common/collections.js";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { detailsOnRecord } from "../../filing/details.js";
import { openAuthentic } from "../../filing/dossier/authenticate.js";
import type { CheckSignature, Signatory } from "../../filing/dossier/certificate.js";
import { changedDetails, type ChangedDetail } from "../../filing/dossier/signed-details.js";
import type { StoredSignOff } from "../../filing/dossier/stored.js";
import { isDossierKey, isMadeUpTo } from "../../filing/sign-offs.js";
import type { Storage } from "../../storage/storage.js";
import { RESULTS } from "../keys.js";
import type { Survey } from "../publish/survey.js";
import { inBatches } from "../store/batches.js";
import { entriesOn } from "./past-results.js";

export interface RegisterLine {
  readonly inventory: string;
  readonly product: string;
  readonly ruleSet: string;
  readonly signedBy: string;
  readonly signedAt: string;
  /** Below the results' root. */
  readonly file: string;
  readonly isCurrent: boolean;
  /** `absent` means that the results have no verdict for its product under its rule set. */
  readonly state: "current" | "changed" | "absent";
  /** Of the certificate whose signature was checked. Only `mpe verify --trust` checks who issued it. */
  readonly certificateSha256: string | null;
  readonly certificateName: string | null;
  /** Null if the details to compare with are not known, as for a past day. */
  readonly changedDetails: readonly ChangedDetail[] | null;
}

/**
 * Oldest first. A damaged dossier is not a sign-off, and only its key is given.
 *
 * @param on a day in UTC. If it is past, this gives the register as it was at the end of that day.
 */
export async function readRegister(
  results: Storage,
  latest: Pick<Survey, "portfolio" | "record">,
  checkSignature: CheckSignature,
  on?: string,
): Promise<{ lines: RegisterLine[]; damaged: string[] }> {
  const { portfolio, record } = latest;
  const isPast = on !== undefined && on < record.day;
  const entries = isPast ? await entriesOn(on, results, latest) : [...portfolio.inventories];
  const standing = groupBy(
    entries.flatMap((entry) => entry.products.map((outcome) => ({ entry, outcome }))),
    ({ outcome }) => evaluationKey(outcome),
  );
  const lineOf = (file: string, stored: StoredSignOff, signatory: Signatory | null): RegisterLine => {
    const { inventory, product, ruleSet, fingerprint, signer, signedAt } = stored;
    const namesakes = standing.get(evaluationKey(stored)) ?? [];
    const own = namesakes.filter(({ entry }) => entry.inventory === inventory);
    const held = [...own, ...namesakes].find(
      ({ outcome }) => outcome.fingerprint === fingerprint && outcome.signing?.state === "signed",
    );
    const now = held ?? own[0] ?? namesakes.find(({ outcome }) => outcome.signing?.state === "changed");
    const details = now?.entry.ownDetails && detailsOnRecord(now.entry, record.details)(now.outcome.product);
    return {
      inventory,
      product,
      ruleSet,
      signedBy: signer.name,
      signedAt,
      file,
      isCurrent: held !== undefined,
      state: held ? "current" : now ? "changed" : "absent",
      certificateSha256: signatory?.sha256 ?? null,
      certificateName: signatory?.name ?? null,
      changedDetails: details ? changedDetails(stored, details) : null,
    };
  };
  const read = async (key: string): Promise<RegisterLine | null> => {
    const opened = await openAuthentic(key, (await results.get(key))?.bytes, checkSignature);
    return opened && lineOf(key, opened.stored, opened.signatory);
  };

  const lines: RegisterLine[] = [];
  const damaged: string[] = [];
  for await (const batch of inBatches(results.list(RESULTS.signOffs))) {
    const keys = batch.map(({ key }) => key).filter(isDossierKey);
    const found = await Promise.all(keys.map(read));
    lines.push(...found.filter((line) => line !== null));
    damaged.push(...keys.filter((_, place) => found[place] === null));
  }
  const listed = lines.filter(({ signedAt }) => on === undefined || isMadeUpTo(on, signedAt));
  return { lines: listed.sort((a, b) => Date.parse(a.signedAt) - Date.parse(b.signedAt)), damaged };
}
