// A file below signoffs/ counts as a sign-off only if it is the dossier that its name says, and its signatures are valid.
// Each version is opened once.
import type { CheckSignature } from "../../filing/dossier/certificate.js";
import { isDossierKey, SignOffs } from "../../filing/sign-offs.js";
import type { ObjectInfo, Storage } from "../../storage/storage.js";
import { inBatches } from "../store/batches.js";
import { RESULTS } from "../keys.js";
import { readPublishState } from "../store/publish-state.js";
import { hashOf } from "../store/stored-json.js";

const MARK_DIGITS = 16;
/** Part of each mark. Change it with what is checked, and every dossier is opened again. */
const CHECKED = "hashes, exhibit and signatures";

/** It does not ask who issued the certificate. Its libraries are loaded only for a dossier that has one. */
const checkSignature: CheckSignature = async (...signed) => {
  const { signatureChecker } = await import("../../signatures/verify.js");
  return signatureChecker([])(...signed);
};

interface StoredDossiers {
  readonly signOffs: SignOffs;
  /** A mark for each version that is intact, to give as `known` the next time. */
  readonly intact: string[];
  /** The keys of the others. */
  readonly damaged: string[];
}

/** Opens only the dossiers that the last publication did not find intact. */
export async function readSignOffs(results: Storage): Promise<StoredDossiers> {
  return readDossiers(results, (await readPublishState(results)).value.dossiers);
}

export async function readDossiers(results: Storage, known: readonly string[] = []): Promise<StoredDossiers> {
  const marks = new Set(known);
  const markOf = ({ key, etag }: ObjectInfo): string => hashOf([key, etag, CHECKED]).slice(0, MARK_DIGITS);
  const isIntact = async (object: ObjectInfo): Promise<boolean> => {
    if (marks.has(markOf(object))) return true;
    const { openAuthentic } = await import("../../filing/dossier/authenticate.js");
    return (await openAuthentic(object.key, (await results.get(object.key))?.bytes, checkSignature)) !== null;
  };

  const intact: ObjectInfo[] = [];
  const damaged: string[] = [];
  for await (const batch of inBatches(results.list(RESULTS.signOffs))) {
    const objects = batch.filter(({ key }) => isDossierKey(key));
    const found = await Promise.all(objects.map(isIntact));
    intact.push(...objects.filter((_, place) => found[place]));
    damaged.push(...objects.flatMap(({ key }, place) => (found[place] ? [] : key)));
  }
  return { signOffs: new SignOffs(intact.map(({ key }) => key)), intact: intact.map(markOf), damaged };
}
