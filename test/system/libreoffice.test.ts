import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { readPartsTables, readPatternFiles } from "../../lib/cli/inputs/shared-files.js";
import { readInventory } from "../../lib/inventory/read.js";
import { errorsOf, figuresOf } from "../inventory/support.js";

const SAMPLES = "sample-data/inventories";
const samples = readdirSync(SAMPLES, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".csv"))
  .map((path) => join(SAMPLES, path));
const folder = mkdtempSync(join(tmpdir(), "mpe-libreoffice-"));
const workbookOf = (sample: string) => join(folder, "xlsx", basename(sample).replace(/csv$/, "xlsx"));
const parts = {
  ...(await readPartsTables(["sample-data/parts"])),
  ...(await readPatternFiles(["sample-data/patterns"])),
};
const readFile = (path: string) => readInventory(path, readFileSync(path), { distanceCm: 20, parts });

/** With a profile of its own, so that neither an open LibreOffice nor its user's settings take part. */
function convert(files: string[], target: string, into: string, locale: string, ...options: string[]) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, `profile-${locale}`)).href}`;
  execFileSync(
    "soffice",
    [profile, "--headless", ...options, "--convert-to", target, "--outdir", join(folder, into), ...files],
    {
      env: { ...process.env, LC_ALL: `${locale}.UTF-8` },
      stdio: "pipe",
    },
  );
}

async function expectSameFigures(sample: string, saved: string, format: string) {
  const [original, again] = [await readFile(sample), await readFile(saved)];
  expect(original.products).not.toEqual([]);
  expect(errorsOf(again)).toEqual([]);
  expect(figuresOf(again)).toEqual(figuresOf(original));
  // A sheet of whole numbers shows no decimal mark.
  const hasDecimals = /\d\.\d/.test(readFileSync(sample, "utf8"));
  expect(again.reading?.format).toMatch(hasDecimals ? format : format.replace(", with decimal commas", ""));
}

// The numbers are LibreOffice's CSV filter options: separator, quote, character set, first line.
beforeAll(() => convert(samples, "xlsx", "xlsx", "en_US", "--infilter=CSV:44,34,76,1"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.each(samples)("%s gives the same figures as a workbook", (sample) =>
  expectSameFigures(sample, workbookOf(sample), "Excel workbook"),
);

describe.each([
  ["semicolons and Windows-1252, in German", "59,34,1", "de_DE", "semicolons, with decimal commas"],
  ["tabs and UTF-16", "9,34,65535", "en_US", "UTF-16 text, separated by tabs"],
  ["pipes and UTF-8", "124,34,76", "en_US", "UTF-8 text, separated by pipes"],
  ["commas and UTF-8, in French", "44,34,76", "fr_FR", "separated by commas, with decimal commas"],
])("saved again with %s", (_, options, locale, format) => {
  beforeAll(() =>
    convert(samples.map(workbookOf), `csv:Text - txt - csv (StarCalc):${options}`, options, locale),
  );

  it.each(samples)("%s gives the same figures", (sample) =>
    expectSameFigures(sample, join(folder, options, basename(sample)), format),
  );
});
