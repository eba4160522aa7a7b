// What the commands that write exhibits share.
import { Option, type Command } from "commander";
import type { DetailsRow } from "../../filing/details.js";
import { PAPERS, type Paper } from "../../reports/exhibit/document.js";
import type { Look } from "../../reports/exhibit/exhibit.js";
import { UsageError } from "../exit.js";
import { readUserFile } from "../inputs/files.js";
import type { Inventories, InventoryFile } from "../inputs/inventories.js";
import { tell, tellProblems } from "../output/terminal.js";

export interface LookOptions {
  readonly paper?: Paper;
  readonly logo?: string;
  readonly font?: string;
  readonly erp: boolean;
  readonly gains?: boolean;
}

export function withLookOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--paper <size>", "the paper size (default: the usual size in each market)").choices(PAPERS),
    )
    .option("--logo <file>", "a .png or .jpg for the first page")
    .option("--font <file>", "a .ttf or .otf font, for names beyond Latin, Greek and Cyrillic in a PDF")
    .option("--gains", "add the table of highest antenna gains, for a module's integrators")
    .option("--no-erp", "leave out the table by ERP");
}

export function lookFrom({ paper, logo, font, erp, gains }: LookOptions): Look {
  const [logoBytes, fontBytes] = [logo, font].map((path) => (path === undefined ? path : readUserFile(path)));
  return { paper, erpTable: erp, gainsTable: gains, logo: logoBytes, font: fontBytes };
}

/** Names the flag whose file could not be used. */
export async function explainLook(error: unknown, { logo = "", font = "" }: LookOptions): Promise<never> {
  const { UnreadableFont, UnreadableLogo } = await import("../../reports/exhibit/exhibit.js");
  if (error instanceof UnreadableFont)
    throw new UsageError(`--font: ${font} cannot be read as a font. Give a .ttf or .otf file.`);
  throw error instanceof UnreadableLogo ? new UsageError(`--logo: ${logo}: ${error.message}`) : error;
}

/**
 * A workbook's own sheet comes first, so that a details file can correct it. `filingDetails` adds the rest.
 * Rows for the products of other `inventories` are left out, so that none is taken for a misspelling.
 */
export async function detailsFor(
  { path, bytes, details, assessment }: InventoryFile,
  inventories?: Inventories,
): Promise<DetailsRow[]> {
  const { readProductInfo, unmatchedDetails } = await import("../../filing/details.js");
  const own = await readProductInfo(bytes);
  tellProblems(path, own.problems);
  if (own.details === null)
    throw new UsageError(`The sheet "Product info" of ${path} is refused, so nothing was written.`);
  const rows = [...own.details, ...details];
  const elsewhere = new Set(
    unmatchedDetails(rows, assessment.inventory.products).filter((name) => inventories?.hasProduct(name)),
  );
  return rows.filter(({ product = "" }) => !elsewhere.has(product));
}

export function tellMissingCharacters(file: string, characters: readonly string[]): void {
  if (characters.length > 0)
    tell(`warning: ${file}  The font lacks ${characters.join(" ")}. Give one that has them with --font.`);
}
