// Goes through an input's inventories without the results, for the commands that only ask and write nothing.
import { assess, type Assessment } from "../../evaluation/assess.js";
import type { Terms } from "../../evaluation/settings.js";
import { ownDetailsOf, readProductInfo } from "../../filing/details.js";
import type { Answers } from "../../inventory/answers/answers.js";
import { contentsOf } from "../../reports/contents.js";
import type { Contents, OwnDetails } from "../../reports/portfolio.js";
import { isPassedOver, refuseUnread } from "../../sheets/file-name.js";
import { UNREADABLE, type ObjectInfo, type Storage } from "../../storage/storage.js";
import { answersIn, answersReader } from "./answers-files.js";
import { INPUT, isAnswers } from "../keys.js";

interface InputInventory {
  readonly inventory: string;
  readonly answers: Answers | undefined;
  /** With its own answers. Null if it is rejected. */
  readonly assess: (terms: Terms) => Promise<Assessment | null>;
  /** The filing details in its title block, its sheet "Product info" and its answers. */
  readonly ownDetails: (assessment: Assessment, terms: Terms) => Promise<OwnDetails>;
  /** What its summary would list, without judging it. Undefined if it is rejected. */
  readonly contents: (terms: Terms) => Promise<Contents[] | undefined>;
}

interface Selection {
  readonly startAfter?: string | undefined;
  readonly only?: ReadonlySet<string>;
}

/** In the order of their names. */
export async function* inventoriesIn(
  input: Storage,
  { startAfter = "", only }: Selection = {},
): AsyncGenerator<InputInventory> {
  const listing: ObjectInfo[] = [];
  for await (const object of input.list(INPUT.inventories, INPUT.inventories + startAfter))
    listing.push(object);
  const readIfListed = answersReader(input, listing);
  for (const { key, size, etag } of listing) {
    const inventory = key.slice(INPUT.inventories.length);
    if (isPassedOver(inventory) || isAnswers(key) || only?.has(inventory) === false) continue;
    const { answers } = answersIn(await readIfListed(key));
    const stored = etag === UNREADABLE || refuseUnread(inventory, size) ? null : await input.get(key);
    async function assessUnder(terms: Terms): Promise<Assessment | null> {
      if (stored === null || answers === null) return null;
      const assessment = await assess(inventory, stored.bytes, { ...terms, answers });
      return assessment.rejected ? null : assessment;
    }
    yield {
      inventory,
      answers: answers ?? undefined,
      assess: assessUnder,
      async contents(terms) {
        const assessment = await assessUnder(terms);
        return assessment ? contentsOf(assessment.inventory.products, answers ?? undefined) : undefined;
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
