// Goes through an input's inventories without the results, for the commands that only ask and write nothing.
import { assess, type Assessment } from "../../evaluation/assess.js";
import type { Terms } from "../../evaluation/settings.js";
import { ownDetailsOf, readProductInfo } from "../../filing/details.js";
import type { OwnDetails } from "../../reports/portfolio.js";
import { isPassedOver, refuseUnread } from "../../sheets/file-name.js";
import { UNREADABLE, type ObjectInfo, type Storage } from "../../storage/storage.js";
import { answersIn, answersReader } from "./answers-files.js";
import { INPUT, isAnswers } from "../keys.js";

interface InputInventory {
  readonly inventory: string;
  /** With its own answers. Null if it is rejected. */
  readonly assess: (terms: Terms) => Promise<Assessment | null>;
  /** The filing details in its title block, its sheet "Product info" and its answers. */
  readonly ownDetails: (assessment: Assessment, terms: Terms) => Promise<OwnDetails>;
}

/** In the order of their names, and from the one after `startAfter`. */
export async function* inventoriesIn(input: Storage, startAfter = ""): AsyncGenerator<InputInventory> {
  const listing: ObjectInfo[] = [];
  for await (const object of input.list(INPUT.inventories, INPUT.inventories + startAfter))
    listing.push(object);
  const readIfListed = answersReader(input, listing);
  for (const { key, size, etag } of listing) {
    const inventory = key.slice(INPUT.inventories.length);
    if (isPassedOver(inventory) || isAnswers(key)) continue;
    const { answers } = answersIn(await readIfListed(key));
    const stored = etag === UNREADABLE || refuseUnread(inventory, size) ? null : await input.get(key);
    yield {
      inventory,
      async assess(terms) {
        if (stored === null || answers === null) return null;
        const assessment = await assess(inventory, stored.bytes, { ...terms, answers });
        return assessment.rejected ? null : assessment;
      },
      async ownDetails(assessment, terms) {
        const details = stored && (await readProductInfo(stored.bytes)).details;
        return ownDetailsOf({
          assessment,
          terms: { ...terms, answers: answers ?? {} },
          details: details ?? [],
        });
      },
    };
  }
}
