import { join } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { Evaluation, Judgement } from "../../evaluation/record.js";
import type { Plane } from "../../evaluation/space/exposure-map.js";
import { readFigure } from "../../inventory/cells/figure.js";
import { contextOf } from "../../inventory/cells/terms.js";
import { readPoints, type ListedPoint } from "../../inventory/points.js";
import { AXES } from "../../placement/region.js";
import { exhibitFileNames } from "../../reports/exhibit/file-name.js";
import { formatRatio } from "../../reports/figures.js";
import { AXIS_NAMES } from "../../reports/map/lengths.js";
import { drawingOf } from "../../reports/map/map.js";
import { svgOf } from "../../reports/map/svg.js";
import { printable } from "../../reports/problem-text.js";
import { editionTitle, marketName } from "../../reports/wording/index.js";
import { isError } from "../../sheets/problem.js";
import { UsageError } from "../exit.js";
import { readInventoryFile } from "../inputs/files.js";
import { openInventory } from "../inputs/inventories.js";
import { withFileOptions, withProductOption, type FileOptions } from "../options/options.js";
import {
  asJsonLines,
  asText,
  messageFor,
  print,
  report,
  showProgress,
  styled,
  tell,
  tellError,
  tellProblems,
} from "../output/terminal.js";
import { writeWhole } from "../output/write-file.js";
import { table, type TerminalColumn } from "../views/table.js";

interface Options extends FileOptions {
  readonly out?: string;
  readonly plane?: Plane;
  readonly points?: string;
}

export const HELP = `Give --out or --points. Every row counts at every point, whatever its distance_cm.

Examples:
  mpe map van.csv --out maps
  mpe map van.csv --only fcc --plane z=150 --out maps
  mpe map van.csv --points survey.csv --json`;

export function define(command: Command): void {
  withProductOption(withFileOptions(command))
    .description("draw where placed antennas are over the limit, or list the ratios at given points")
    .argument("<file>", "an inventory whose antennas have positions")
    .option("--out <folder>", "write an SVG there for each product and rule set")
    .option("--plane <z=150>", "draw a slice at this x, y or z, in cm unless it has a unit", plane)
    .addOption(
      new Option("--points <file>", "list the ratio at each line of a table of x, y and z").conflicts([
        "out",
        "plane",
      ]),
    )
    .option("--json", "print a line of JSON for each map, or for each point")
    .action(run);
}

function plane(text: string): Plane {
  const [, name = "", figure = ""] = /^\s*(\w)\s*=(.*)$/.exec(text.toLowerCase()) ?? [];
  const axis = AXES.find((each) => AXIS_NAMES[each] === name);
  const atCm = readFigure(figure.trim(), contextOf("z", "cm")).value;
  if (axis === undefined || atCm === null)
    throw new InvalidArgumentError("Give x, y or z and a length within 1 km, such as z=150 or y=-1.5m.");
  return { axis, atCm };
}

async function run(path: string, options: Options): Promise<void> {
  const { out, points } = options;
  if (out !== undefined) await writeMaps(await placedIn(path, options), out, options);
  else if (points !== undefined) await printRatios(await placedIn(path, options), points, options);
  else throw new UsageError("Give --out FOLDER for the maps, or --points FILE for the ratios at its points.");
}

/** The judgements whose products have a placed row. It says why each other one is left out. */
async function placedIn(path: string, options: Options): Promise<Judgement[]> {
  const { assessment } = await openInventory(path, options);
  const placed = [...assessment.judgements({ rows: false })].filter(({ evaluation }) => {
    const { verdict, placement, problems } = evaluation;
    tellProblems(
      path,
      problems.filter((problem) => isError(problem) || problem.holds),
    );
    if (verdict === "invalid") tellError(`${nameOf(evaluation)} is left out, as it is invalid.`);
    else if (!placement)
      tell(`${nameOf(evaluation)} is left out, as no row has both a position and a calculated ratio.`);
    return placement !== undefined;
  });
  if (placed.length > 0) return placed;
  throw new UsageError(
    "There is nothing to map. A map needs a valid product whose rows give x_cm, y_cm and z_cm.",
  );
}

function nameOf({ product, ruleSet }: Evaluation): string {
  return `${product} under ${ruleSet}`;
}

function rulesOf(evaluation: Evaluation): string {
  return `${marketName(evaluation)}, ${editionTitle(evaluation)}`;
}

async function writeMaps(
  judgements: readonly Judgement[],
  out: string,
  { plane, json }: Options,
): Promise<void> {
  const names = exhibitFileNames(
    judgements.map(({ evaluation }) => evaluation),
    "svg",
  );
  for (const [index, judgement] of judgements.entries()) {
    const { evaluation } = judgement;
    const { inventory, product, ruleSet, verdict, fingerprint, placement, boundary } = evaluation;
    const file = join(out, names[index] ?? "");
    showProgress(`Drawing ${index + 1} of ${judgements.length}: ${file}`);
    const map = judgement.map(plane);
    if (map === null) continue;
    const subtitle = `RF exposure zones  ·  ${rulesOf(evaluation)}  ·  ${verdict.toUpperCase()}`;
    writeWhole(file, svgOf(drawingOf(map, { title: product, subtitle })));
    const record = { inventory, product, ruleSet, verdict, fingerprint, file, placement, boundary };
    await report(json, record, [`${verdict.toUpperCase().padEnd(7)}  ${file}`]);
  }
}

interface PointRatio extends ListedPoint {
  readonly ratio: number | null;
}

const POINT_COLUMNS: readonly TerminalColumn<PointRatio>[] = [
  { heading: "line", cell: ({ line }) => String(line), align: "right" },
  ...AXES.map((axis): TerminalColumn<PointRatio> => ({
    heading: `${AXIS_NAMES[axis]} cm`,
    cell: ({ pointCm }) => pointCm[axis].toFixed(1),
    align: "right",
  })),
  {
    heading: "ratio",
    cell: ({ ratio }) => (ratio === null ? "none" : formatRatio(ratio)),
    align: "right",
  },
  {
    heading: "",
    cell: ({ ratio }) => {
      if (ratio === null) return "too near an antenna for the formula, so not shown to comply";
      return ratio > 1 ? "over the limit" : null;
    },
    style: () => "red",
  },
];

async function printRatios(judgements: readonly Judgement[], path: string, { json }: Options): Promise<void> {
  const points = await readPoints(path, readInventoryFile(path));
  if (!Array.isArray(points)) throw new UsageError(messageFor(path, points));
  for (const judgement of judgements) {
    const { evaluation } = judgement;
    const { inventory, product, ruleSet, exposure, verdict } = evaluation;
    const ratios = judgement.ratiosAt(points.map(({ pointCm }) => pointCm));
    if (ratios === null) {
      tellError(
        `${nameOf(evaluation)} has no ratios, because at least one row could not be evaluated. "mpe evaluate" says why.`,
      );
      continue;
    }
    const rows = points.map((point, index) => ({ ...point, ratio: ratios[index] ?? null }));
    const title = styled(
      "bold",
      printable(
        `${product}  ·  ${rulesOf(evaluation)}  ·  ${exposure} exposure  ·  ${verdict.toUpperCase()}`,
      ),
    );
    await print(
      json
        ? asJsonLines(rows.map((row) => ({ inventory, product, ruleSet, verdict, ...row })))
        : asText([title, ...table(POINT_COLUMNS, rows), ""]),
    );
  }
}
