import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { Catalog } from "../../lib/limits/catalog.js";
import { editionSchema } from "../../lib/limits/edition.js";
import { LIMITS_PROBLEM_CODES, parseEdition } from "../../lib/limits/parse.js";
import { describeEditions } from "./describe-editions.js";

const PATH = resolve("docs/rule-sets.md");
const page = readFileSync(PATH, "utf8");

test("the page's editions are those of the data files (`npx vitest run test/limits/docs -u` rewrites them)", async () => {
  const [written, marker] = page.split(/(<!-- The rest of this page .* -->)/);
  const expected = `${written}${marker}\n\n${describeEditions(new Catalog().editions)}`;
  const formatted = await format(expected, { ...(await resolveConfig(PATH)), filepath: PATH });
  await expect(formatted).toMatchFileSnapshot(PATH);
});

test("the page lists every problem code, and no other", () => {
  expect(page.match(/(?<=^\| `)limits-[a-z-]+/gm)).toEqual(LIMITS_PROBLEM_CODES);
});

test.each(Object.keys(editionSchema.shape))("the page explains the key %s", (key) => {
  expect(page).toContain(`| \`${key}\``);
});

test("the page's examples make a good limits file", () => {
  const [edition, exemptions] = page.match(/(?<=```json\n)[^`]+/g).map((text) => JSON.parse(text));
  expect(parseEdition(Buffer.from(JSON.stringify({ ...edition, ...exemptions })))).toMatchObject({
    edition: { exemptions: { combine: "sum" } },
    problems: [],
  });
});
