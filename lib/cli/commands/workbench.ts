import { userInfo } from "node:os";
import type { Command } from "commander";
import { UsageError } from "../exit.js";
import { catchUp, openPipeline, withPipelineOptions, type PipelineOptions } from "../inputs/open-pipeline.js";
import { certificateFrom, certificateOption } from "../options/certificate-options.js";
import { portNumber } from "../options/options.js";
import { report, tell } from "../output/terminal.js";
import { fenced } from "../servers/workbench/fenced-folder.js";
import { oneAtATime } from "../servers/workbench/one-at-a-time.js";
import { signerFrom, signerName } from "./sign.js";

interface Options extends PipelineOptions {
  readonly port: number;
  readonly by?: string;
  readonly certificate?: string;
}

export const HELP = `It keeps the results up to date as "mpe run" does, so keep the markets in settings.json, where both find them.
The address holds a token that is new at each launch. Whoever has it can change the workspace, and sign with --certificate.

Examples:
  mpe workbench --in sample-data --out results
  mpe workbench --in . --out results --rules fcc,ised,eu --by "Head of compliance"`;

export function define(command: Command): void {
  withPipelineOptions(command)
    .description("serve the workbench to this machine only: edit, save, sign and waive in a browser")
    .option("--port <n>", "the port to listen on; 0 picks a free one", portNumber, 0)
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

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    throw new UsageError("This account has no login name. Give your own with --by.");
  }
}
