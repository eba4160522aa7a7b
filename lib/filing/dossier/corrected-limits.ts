// A dossier holds its limits, so it verifies alike after the law changes. But a release may correct its copy of an edition.
import { onceEach } from "../../common/once-each.js";
import { assess } from "../../evaluation/assess.js";
import { BUILT_IN } from "../../limits/built-in.js";
import { editionSha256, pinnedCatalog, type Catalog } from "../../limits/catalog.js";
import { confirmEdition } from "../../limits/confirm.js";
import type { Edition } from "../../limits/edition.js";
import { nameOf } from "../../limits/extend.js";
import type { AssessedInputs } from "./contents.js";

/** This release's copy of an edition that was built in, or was a confirmation of one. */
function corrected(edition: Edition, catalog: Catalog): Edition {
  const today = BUILT_IN.find((each) => nameOf(each) === nameOf(edition));
  if (today === undefined || catalog.isOwn(edition)) return edition;
  return edition.confirmed ? confirmEdition(today, edition.confirmed.by, edition.confirmed.on) : today;
}

/** The same inputs, judged by this release's copies of their editions. Null if those are the same. */
export const withCorrectedLimits = onceEach(
  async ({ inventory, bytes, terms }: AssessedInputs): Promise<AssessedInputs | null> => {
    const { catalog } = terms;
    const isSame = (each: Edition): boolean =>
      editionSha256(corrected(each, catalog)) === editionSha256(each);
    if (catalog.editions.every(isSame)) return null;
    const editions = catalog.editions.map((each) => ({
      edition: corrected(each, catalog),
      builtIn: catalog.isBuiltIn(each),
    }));
    const now = { ...terms, catalog: pinnedCatalog(editions) };
    return { inventory, bytes, terms: now, assessment: await assess(inventory, bytes, now) };
  },
);
