// The reference pages for users, written from the code. `npx vitest run test/reference -u` rewrites them.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { INVENTORY_CAPS } from "../../lib/inventory/caps.js";
import { DETAIL_LABELS } from "../../lib/inventory/vocabulary/details.js";
import { headingFor, MEANINGS } from "../../lib/inventory/vocabulary/meanings.js";
import { isFigureQuantity, MEASURES } from "../../lib/inventory/vocabulary/measures.js";
import { SPELLINGS } from "../../lib/inventory/vocabulary/spellings.js";
import { UNITS_BY_SPELLING } from "../../lib/inventory/vocabulary/units.js";
import { CAPS } from "../../lib/sheets/caps.js";
import { mpe } from "../cli/mpe.js";
import { codes, expectPage, table } from "./markdown.js";

/** The help of a command, then that of each command that it lists. */
async function helpOf(words: string[]): Promise<string[]> {
  const { status, stdout } = await mpe(".", [...words, "--help"].join(" "));
  expect(status).toBe(0);
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(stdout)?.[1].match(/(?<=^ {2})(?!help\b)[a-z-]+/gm) ?? [];
  const blocks = [`## ${["mpe", ...words].join(" ")}`, `\`\`\`text\n${stdout}\`\`\``];
  for (const name of listed) blocks.push(...(await helpOf([...words, name])));
  return blocks;
}

it("commands.md has the help of every command", async () => {
  await expectPage("commands", "Commands and flags", ...(await helpOf([])));
}, 60_000);

it("columns.md has the reader's columns, headings and units", async () => {
  const columns = MEANINGS.map(({ quantity, heading, label, units }) => [
    codes([headingFor(heading, units[0] === "numeric" ? null : (units[0] ?? null))]),
    label,
    units.join(", "),
    // A power's range is that of its value in mW: a level in dBm may be negative.
    isFigureQuantity(quantity) ? MEASURES[quantity].allowed + (units.includes("mW") ? " mW" : "") : "",
  ]);
  const headings = SPELLINGS.map(({ quantity, wordings, needsUnit, unit, isGuess }) => [
    codes([quantity]),
    wordings.replace(/^, /, "(a unit alone), "),
    [needsUnit && "needs a unit", unit && `in ${unit}`, isGuess && "a guess"].filter(Boolean).join("; "),
  ]);
  const units = [...new Set(UNITS_BY_SPELLING.values())].map((unit) => [
    unit,
    codes([...UNITS_BY_SPELLING].filter(([, spelt]) => spelt === unit).map(([spelling]) => spelling)),
  ]);
  const details = Object.values(DETAIL_LABELS).map(([name, ...others]) => [codes([name]), others.join(", ")]);
  await expectPage(
    "columns",
    "Columns, headings and units",
    "Any listed unit can replace the one in a column's name, as in `power_mw` or `Power (W)`. See also [how columns combine](../columns.md).",
    table(["column", "holds", "units", "must be"], columns),
    "## Headings",
    "Letter case, punctuation and word order do not matter. A guess is used only if there is no better column, and raises a question.",
    table(["column", "accepted headings", "condition"], headings),
    "## Units",
    table(["unit", "accepted spellings"], units),
    "## Filing details",
    table(["detail", "other accepted labels"], details),
  );
});

it("answers.md has the keys of the answers schema", async () => {
  const schema = JSON.parse(readFileSync("schemas/answers.schema.json", "utf8"));
  const keys = Object.keys(schema.properties).map((key) => {
    const { description, enum: choices, additionalProperties } = schema.properties[key];
    return [codes([key]), description, codes(choices ?? additionalProperties?.enum ?? [])];
  });
  await expectPage(
    "answers",
    "The answers file",
    schema.description,
    table(["key", "meaning", "choices"], keys),
    "An editor can check the file against [its schema](../../schemas/answers.schema.json).",
  );
});

it("file-sizes.md has each limit on a file, with its message", async () => {
  const caps = Object.values({ ...CAPS, ...INVENTORY_CAPS }).map(({ code, message }) => [
    codes([code]),
    /limit of ([\d,]*\d(?: MB)?)/.exec(message)![1],
    message,
  ]);
  await expectPage(
    "file-sizes",
    "Limits on file size",
    "A file that exceeds one of these is rejected.",
    table(["code", "limit", "message"], caps),
  );
});
