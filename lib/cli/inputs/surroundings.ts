import { join } from "node:path";
import type { Terms } from "../../evaluation/settings.js";
import type { DetailsRow } from "../../filing/details.js";
import { Catalog } from "../../limits/catalog.js";
import { INPUT } from "../../pipeline/keys.js";
import type { Waiver } from "../../reports/filing.js";
import { editionsFrom, termsFrom, type FileOptions } from "../options/options.js";
import {
  readDetailsTables,
  readEditions,
  readPartsTables,
  readPatternFiles,
  readSettingsFile,
  readWaiversTables,
} from "./shared-files.js";
import { counted, tell } from "../output/terminal.js";
import type { WorkspaceFiles } from "./workspace.js";

/** What an inventory is judged and filed with: its workspace's files, and on top of them those of the flags. */
export interface Setup {
  /** The workspace's folder, if one is used. */
  readonly root: string | undefined;
  readonly terms: Terms;
  readonly details: readonly DetailsRow[];
  readonly waivers: readonly Waiver[];
  readonly hasRefusedWaivers: boolean;
}

export async function readSetup(workspace: WorkspaceFiles | undefined, options: FileOptions): Promise<Setup> {
  if (workspace) tell(describeWorkspace(workspace));
  const { limits = [], details = [], waivers = [], settings = [] } = workspace ?? {};
  const catalog = new Catalog([...(await readEditions(limits)), ...(await editionsFrom(options))]);
  const parts = {
    ...(await readPartsTables(workspace?.parts.length ? [join(workspace.root, INPUT.parts)] : [])),
    ...(await readPatternFiles(workspace?.patterns.length ? [join(workspace.root, INPUT.patterns)] : [])),
    ...(await readPartsTables(options.parts ?? [])),
    ...(await readPatternFiles(options.patterns ?? [])),
  };
  const [ofFile] = settings.map((path) => readSettingsFile(path, catalog));
  return {
    root: workspace?.root,
    terms: { ...termsFrom(options, catalog, ofFile), parts },
    details: await readDetailsTables([...details, ...(options.details ?? [])]),
    ...(await readWaiversTables([...waivers, ...(options.waivers ?? [])], catalog)),
  };
}

function describeWorkspace(workspace: WorkspaceFiles): string {
  const { root, limits, parts, patterns, details, waivers, settings } = workspace;
  const used = [
    limits.length > 0 && counted(limits.length, "limits file"),
    parts.length > 0 && counted(parts.length, "table of parts", "tables of parts"),
    patterns.length > 0 && "patterns",
    details.length > 0 && "details",
    waivers.length > 0 && "waivers",
    settings.length > 0 && "settings",
  ].filter((each) => each !== false);
  const where = root === "." ? "this folder" : root;
  return `Using the workspace in ${where}: ${used.join(", ")}. --standalone leaves it out.`;
}
