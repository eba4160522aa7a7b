import { basename } from "node:path";
import type { Command } from "commander";
import { impactsOf, type WorkspaceEvaluation } from "../../filing/impact.js";
import { splitOf } from "../../filing/split.js";
import { Inventories, unlessRejected, type InventoryFile } from "../inputs/inventories.js";
import { contentsFrom, resultsOption, signOffsFrom, type ResultsOption } from "../inputs/stored-sign-offs.js";
import type { Setup } from "../inputs/surroundings.js";
import { inventoryName, rootsAbove } from "../inputs/workspace.js";
import { withFileOptions, type FileOptions } from "../options/options.js";
import { asJsonLines, asText, print } from "../output/terminal.js";
import { differenceLines } from "../views/differences.js";

export const HELP = `Rows are matched by content, so moving a row is not a change. If only one version is in a
workspace, that workspace is used for both.

Examples:
  mpe diff gateways-rev-a.csv gateways-rev-b.csv
  mpe diff inventories/hub.csv hub-draft.csv --results results
  git show HEAD:inventories/hub.csv > /tmp/hub.csv && mpe diff /tmp/hub.csv inventories/hub.csv`;

export function define(command: Command): void {
  withFileOptions(command)
    .description("compare two versions of an inventory: what changed, and what that does to each verdict")
    .argument("<old>", "the earlier version")
    .argument("<new>", "the later version")
    .addOption(resultsOption())
    .option("--json", "print each evaluation that differs on a line, as JSON")
    .action(diff);
}

async function diff(oldPath: string, newPath: string, options: FileOptions & ResultsOption): Promise<void> {
  const inventories = new Inventories(options);
  const [ofOld, ofNew] = [await inventories.setupFor(oldPath), await inventories.setupFor(newPath)];
  const [earlier, later] = [
    ofOld.root === undefined ? ofNew : ofOld,
    ofNew.root === undefined ? ofOld : ofNew,
  ];
  const approvals = { signOffs: await signOffsFrom(options), waivers: later.waivers };

  // Both get one label, as a file with no product column gives its name to the product. Sign-offs and waivers
  // know it by the name of the version that is in use, which is the old one unless only the new is in a workspace.
  const hasApprovals = approvals.signOffs !== undefined || approvals.waivers.length > 0;
  const isOldInUse = rootsAbove(oldPath).length > 0 || rootsAbove(newPath).length === 0;
  const label = basename(hasApprovals && isOldInUse ? oldPath : newPath);
  const name = isOldInUse ? inventoryName(oldPath, ofOld.root) : inventoryName(newPath, ofNew.root);
  const published = await contentsFrom(options);
  const open = async (path: string, setup: Setup, otherPath: string): Promise<InventoryFile> =>
    unlessRejected(await inventories.openVersion({ path, label, name, setup }, otherPath, published));
  const [before, after] = [await open(oldPath, earlier, newPath), await open(newPath, later, oldPath)];
  await inventories.finish();

  function* evaluationsOf({ assessment, otherInventories }: InventoryFile): Generator<WorkspaceEvaluation> {
    for (const { evaluation } of assessment.judgements({ advice: false })) {
      const split = splitOf(evaluation.product, name, otherInventories);
      yield { ...evaluation, inventory: basename(newPath), split };
    }
  }
  const found = impactsOf(
    evaluationsOf(before),
    evaluationsOf(after),
    { ...approvals, inventory: name },
    later.terms,
  );
  await print(options.json ? asJsonLines(found) : asText(differenceLines(found, options)));
}
