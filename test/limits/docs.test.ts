import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { Catalog } from "../../lib/limits/catalog.js";
import { parseEdition } from "../../lib/limits/parse.js";
import { describeEditions } from "./describe-editions.js";

const PATH = resolve("docs/rule-sets.md");
const page = readFileSync(PATH, "utf8");
const guide = readFileSync("docs/editions.md", "utf8");

test("the page's editions are those of the data files (`npx vitest run test/limits/docs -u` rewrites them)", async () => {
  const [written, marker] = page.split(/(<!-- The rest of this page .* -->)/);
  const expected = `${written}${marker}\n\n${describeEditions(new Catalog().editions)}`;
  const formatted = await format(expected, { ...(await resolveConfig(PATH)), filepath: PATH });
  await expect(formatted).toMatchFileSnapshot(PATH);
});

test("the guide's examples make good limits files", () => {
  const [first, extension, ...sections] = guide.match(/(?<=```json\n)[^`]+/g);
  expect(parseEdition(Buffer.from(extension))).toMatchObject({ edition: { edition: "draft" }, problems: [] });
  const parts = [first, ...sections].map((text) => JSON.parse(text));
  expect(parseEdition(Buffer.from(JSON.stringify(Object.assign({}, ...parts))))).toMatchObject({
    edition: { exemptions: {}, sar: {}, fields: {}, powerCaps: [{}], filing: {} },
    problems: [],
  });
});
