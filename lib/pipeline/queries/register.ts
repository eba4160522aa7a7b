// The register: every dossier in the results, and how it stands against their latest verdicts and details.
import { groupBy } from "../../common/collections.js";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { detailsOnRecord } from "../../filing/details.js";
import { openAuthentic } from "../../filing/dossier/authenticate.js";
import type { CheckSignature, Signatory } from "../../filing/dossier/certificate.js";
import { changedDetails, type ChangedDetail } from "../../filing/dossier/signed-details.js";
import type { StoredSignOff } from "../../filing/dossier/stored.js";
import { isDossierKey } from "../../filing/sign-offs.js";
import type { Storage } from "../../storage/storage.js";
import { RESULTS } from "../keys.js";
import type { Survey } from "../publish/survey.js";
import { inBatches } from "../store/batches.js";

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
  /** Null where today's details are not known. */
  readonly changedDetails: readonly ChangedDetail[] | null;
}

/** Oldest first. A damaged dossier is no sign-off, and only its key is given. */
export async function readRegister(
  results: Storage,
  { portfolio, record }: Pick<Survey, "portfolio" | "record">,
  checkSignature: CheckSignature,
): Promise<{ lines: RegisterLine[]; damaged: string[] }> {
  const standing = groupBy(
    [...portfolio.inventories].flatMap((entry) => entry.products.map((outcome) => ({ entry, outcome }))),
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
    // A run of 0.3.0 kept no details.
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
  return { lines: lines.sort((a, b) => Date.parse(a.signedAt) - Date.parse(b.signedAt)), damaged };
}
