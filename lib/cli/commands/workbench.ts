import { mkdir } from "node:fs/promises";
import { userInfo } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { INPUT, PUBLISHED } from "../../pipeline/keys.js";
import { isFolder, openStorage } from "../../storage/location.js";
import { UsageError } from "../exit.js";
import { catchUp, openPipeline, withPipelineOptions, type PipelineOptions } from "../inputs/open-pipeline.js";
import { certificateFrom, certificateOption } from "../options/certificate-options.js";
import { portOption } from "../options/options.js";
import { report, tell } from "../output/terminal.js";
import { fenced } from "../servers/workbench/fenced-folder.js";
import { oneAtATime } from "../servers/workbench/one-at-a-time.js";
import { signerFrom, signerName } from "./sign.js";

interface Options extends PipelineOptions {
  readonly port: number;
  readonly by?: string;
  readonly certificate?: string;
}

export const HELP = `It creates the folders of a new workspace. It keeps the results up to date as "mpe run" does,
so keep the markets in settings.json, where both find them.
The address contains a token that is new at each launch. Whoever has it can change the workspace, and sign with --certificate.

Examples:
  mpe workbench --in sample-data --out results
  mpe workbench --in . --out results --rules fcc,ised,eu --by "Head of compliance"`;

export function define(command: Command): void {
  withPipelineOptions(command)
    .description("serve the workbench to this machine only: edit, save, sign and waive in a browser")
    .addOption(portOption())
    .option(
      "--by <name>",
      "the name on your saves, sign-offs and waivers (default: the certificate's, or your login)",
      signerName,
    )
    .addOption(certificateOption())
    .option("--json", "print the address as a line of JSON")
    .action(serve);
}

async function serve(options: Options): Promise<void> {
  const certificate = await certificateFrom(options.certificate);
  const name = signerFrom(options.by, certificate) ?? loginName();
  const { serveWorkbench } = await import("../servers/workbench/server.js");
  await prepareNewWorkspace(options);
  const pipeline = await openPipeline(options, fenced);
  if (pipeline.workbench === undefined)
    throw new UsageError("This copy of mpe has no workbench.html. Install it again.");
  const update = oneAtATime(async () => (await catchUp(pipeline)).failed);
  await update();

  const page = new TextDecoder().decode(pipeline.workbench);
  const { url } = await serveWorkbench({
    pipeline,
    catchUp: update,
    page,
    name,
    certificate,
    port: options.port,
  });
  await report(options.json, { url, name }, [url]);
  tell(`Open that address in a browser. You work as ${name}. Ctrl+C stops the server.`);
}

/** Only while there are no results. With them, a mistyped --in would mark every inventory as removed. */
async function prepareNewWorkspace(options: Options): Promise<void> {
  if (!isFolder(options.in)) return;
  if (await (await openStorage(options.out)).head(PUBLISHED.dashboard)) return;
  const folder = join(options.in, INPUT.inventories);
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw new UsageError(`Cannot create ${folder}. Give --in a folder that you may write to.`, { cause });
  });
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    throw new UsageError("This account has no login name. Give your own with --by.");
  }
}
