import { basename } from "node:path";
import type { Command } from "commander";
import { differences } from "../../evaluation/compare/compare.js";
import type { Evaluation } from "../../evaluation/record.js";
import { Inventories, unlessRejected } from "../inputs/inventories.js";
import { withFileOptions, type FileOptions } from "../options/options.js";
import { asJsonLines, asText, print } from "../output/terminal.js";
import { differenceLines } from "../views/differences.js";

export const HELP = `Rows are matched by what they hold, so moving one is no change. If only one version lies in a
workspace, both are judged with it.

Examples:
  mpe diff gateways-rev-a.csv gateways-rev-b.csv
  git show HEAD:inventories/hub.csv > /tmp/hub.csv && mpe diff /tmp/hub.csv inventories/hub.csv`;

export function define(command: Command): void {
  withFileOptions(command)
    .description("compare two versions of an inventory: what changed, and what that does to each verdict")
    .argument("<old>", "the earlier version")
    .argument("<new>", "the later version")
    .option("--json", "print each evaluation that differs on a line, as JSON")
    .action(diff);
}

async function diff(oldPath: string, newPath: string, options: FileOptions): Promise<void> {
  const inventories = new Inventories(options);
  async function evaluationsOf(path: string, other: string): Promise<Evaluation[]> {
    const own = await inventories.setupFor(path);
    const setup = own.root === undefined ? await inventories.setupFor(other) : own;
    // One name for both, as a file with no product column gives its name to the product.
    const { assessment } = unlessRejected(await inventories.openAlone(path, basename(newPath), setup));
    return Array.from(assessment.judgements(), ({ evaluation }) => evaluation);
  }
  const found = differences(await evaluationsOf(oldPath, newPath), await evaluationsOf(newPath, oldPath));
  await inventories.finish();
  await print(options.json ? asJsonLines(found) : asText(differenceLines(found)));
}
