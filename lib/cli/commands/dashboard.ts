import type { Command } from "commander";
import { PUBLISHED } from "../../pipeline/keys.js";
import { openStorage } from "../../storage/location.js";
import { UsageError } from "../exit.js";
import { portOption } from "../options/options.js";
import { print, tell } from "../output/terminal.js";

export const HELP = `Examples:
  mpe dashboard results
  mpe dashboard s3://radio-results --port 8080`;

export function define(command: Command): void {
  command
    .description("serve the dashboard to this machine only, from a folder or a private bucket")
    .argument("<location>", "the results: a folder or s3://bucket[/prefix]")
    .addOption(portOption())
    .action(serve);
}

async function serve(location: string, { port }: { readonly port: number }): Promise<void> {
  const results = await openStorage(location, { confined: true });
  if (!(await results.head(PUBLISHED.dashboard))) {
    throw new UsageError(
      `${location} has no ${PUBLISHED.dashboard}. Give the location that "mpe run" or the stack writes results to.`,
    );
  }
  const { serveDashboard } = await import("../servers/dashboard-server.js");
  const { url } = await serveDashboard(results, port);
  await print(`${url}\n`);
  tell("Open that address in a browser. Ctrl+C stops the server.");
}
