import { Refusal } from "../refusal.js";
import { Allowance, CAPS } from "../caps.js";
import { WHOLE_FILE } from "../problem.js";
import { SAVE_AS } from "../file-name.js";
import type { Note, Sheet, Spreadsheet, Vocabulary } from "../spreadsheet.js";
import { damagedWorkbook, openArchive, type Archive } from "./archive.js";
import { readNotes } from "./notes.js";
import { readCellStyles } from "./number-formats.js";
import { readWorksheet } from "./worksheet.js";
import { localName, RichText, visit, withoutCells, type Attributes } from "./xml.js";

const MOST_ELEMENTS = 20_000;

interface Relationship {
  readonly id: string;
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  readonly path: string;
}

/** Opens an .xlsx file (ECMA-376). Only cells, number formats, merged ranges, and text outside the cells are looked at. */
export async function openWorkbook(bytes: Uint8Array, vocabulary: Vocabulary): Promise<Spreadsheet> {
  const archive = await openArchive(bytes);
  const path = await findWorkbookPart(archive);
  const parts = await readRelationships(archive, path);
  const unpackKind = async (wanted: string): Promise<string | null> => {
    const part = parts.find(({ kind }) => kind === wanted);
    // Some programs declare a part that they never write. A cell that needs it reports the damage when it is read.
    return part && archive.has(part.path) ? archive.unpack(part.path) : null;
  };
  const worksheets: { name: string; xml: string; notes: Note[] }[] = [];
  const contents = await archive.unpack(path);
  // Set where the program that wrote the workbook left its formulas for the next one to calculate.
  const isUncalculated = elementsOf(contents, "calcPr").some((each) =>
    /^(1|true)$/.test(each.fullCalcOnLoad ?? ""),
  );
  const seen = new Set<Relationship>();
  // In the order of the tabs. Hidden sheets are among them.
  for (const { name = "", ...attributes } of elementsOf(contents, "sheet")) {
    const id = Object.entries(attributes).find(([key]) => localName(key) === "id")?.[1];
    const part = parts.find((each) => each.id === id);
    if (part === undefined || seen.has(part)) throw damagedWorkbook();
    seen.add(part);
    if (part.kind !== "worksheet") continue;
    const notes: Note[][] = [];
    for (const { kind, path } of await readRelationships(archive, part.path)) {
      if ((kind === "comments" || kind === "drawing") && archive.has(path))
        notes.push(readNotes(name, await archive.unpack(path)));
    }
    const xml = await archive.unpack(part.path);
    worksheets.push({ name, xml, notes: [...notes.flat(), ...readNotes(name, withoutCells(xml))] });
  }
  const strings = readSharedStrings(await unpackKind("sharedStrings"));
  const styles = readCellStyles(await unpackKind("styles"), vocabulary);
  const sheets = (): Sheet[] => {
    const workbook = { strings, styles, isUncalculated, cells: new Allowance(CAPS.workbookCells) };
    return worksheets.map(({ name, xml, notes }) => ({
      name,
      notes,
      lines: () => readWorksheet(name, xml, workbook),
    }));
  };
  return { format: "Excel workbook", delimiter: null, sheets };
}

async function findWorkbookPart(archive: Archive): Promise<string> {
  const main = (await readRelationships(archive, "")).find(({ kind }) => kind === "officeDocument");
  const isWorkbook = async (path: string): Promise<boolean> =>
    /workbook[^/]*\.xml$/i.test(path) ||
    (await readRelationships(archive, path)).some(({ kind }) => kind === "worksheet");
  if (main && /\.xml$/i.test(main.path) && (await isWorkbook(main.path))) return main.path;
  let format = "a zip archive or a document, not a workbook";
  if (archive.has("content.xml")) format = "an OpenDocument file (.ods)";
  if (archive.has("xl/workbook.bin")) format = "a binary workbook (.xlsb)";
  throw new Refusal(WHOLE_FILE, "unsupported-file", `The file is ${format}. ${SAVE_AS}`);
}

async function readRelationships(archive: Archive, path: string): Promise<Relationship[]> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const listPath = `${folder}_rels/${path.slice(folder.length)}.rels`;
  if (!archive.has(listPath)) return [];
  const list = await archive.unpack(listPath);
  return elementsOf(list, "Relationship").map(({ Id = "", Type = "", Target = "" }) => ({
    id: Id,
    kind: Type.slice(Type.lastIndexOf("/") + 1),
    path: resolve(folder, Target),
  }));
}

/** The attributes of each element of one name. */
function elementsOf(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  visit(xml, {
    open(name, attributes) {
      if (name === wanted && found.push(attributes) > MOST_ELEMENTS) throw damagedWorkbook();
    },
  });
  return found;
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

function readSharedStrings(xml: string | null): string[] {
  const strings: string[] = [];
  if (xml === null) return strings;
  const richText = new RichText();
  const allowance = new Allowance(CAPS.workbookStrings);
  visit(xml, {
    open: (name, attributes) => richText.open(name, attributes),
    close(name, text) {
      richText.close(name, text);
      if (name !== "si") return;
      allowance.spend(1, null, null);
      strings.push(richText.take());
    },
  });
  return strings;
}
