// Each command's file holds its flags and help, and imports what is heavy only once it runs.
import { Command, CommanderError } from "commander";
import { VERSION } from "../generated/version.js";
import { EXIT, isExplained } from "./exit.js";
import { refuseSecondValues } from "./options/options.js";
import { tell } from "./output/terminal.js";

// The SDK is pinned to releases that support Node 20, so its notice about later ones is only noise.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

const program = new Command("mpe")
  .description(
    "Find the worst-case RF exposure of a product's radios, over every combination that can be on together.",
  )
  .version(VERSION)
  .showHelpAfterError("Add --help for usage and examples.")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  mpe template > gateways.csv      start an inventory
  mpe evaluate gateways.csv        evaluate it
  mpe help evaluate                flags and examples of one command`,
  );

/** In the order of the help. */
const COMMANDS = new Map<string, () => Promise<{ HELP: string; define: (command: Command) => void }>>([
  ["evaluate", () => import("./commands/evaluate.js")],
  ["answer", () => import("./commands/answer.js")],
  ["combinations", () => import("./commands/combinations.js")],
  ["gains", () => import("./commands/gains.js")],
  ["map", () => import("./commands/map.js")],
  ["diff", () => import("./commands/diff.js")],
  ["where-used", () => import("./commands/where-used.js")],
  ["what-if", () => import("./commands/what-if.js")],
  ["exhibit", () => import("./commands/exhibit.js")],
  ["manual", () => import("./commands/manual.js")],
  ["sign", () => import("./commands/sign.js")],
  ["verify", () => import("./commands/verify.js")],
  ["signoffs", () => import("./commands/signoffs.js")],
  ["run", () => import("./commands/run.js")],
  ["upload", () => import("./commands/upload.js")],
  ["limits", () => import("./commands/limits.js")],
  ["dashboard", () => import("./commands/dashboard.js")],
  ["workbench", () => import("./commands/workbench.js")],
  ["users", () => import("./commands/users.js")],
  ["template", () => import("./commands/template.js")],
]);

/** Start-up counts, so only the command that is named is loaded. Help and a wrong name need them all. */
async function main(): Promise<void> {
  const isNamed = COMMANDS.has(process.argv[2] ?? "");
  for (const [name, load] of COMMANDS) {
    if (isNamed && name !== process.argv[2]) continue;
    const { define, HELP } = await load();
    define(program.command(name).addHelpText("after", `\n${HELP}`));
  }
  refuseSecondValues(program);
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (isExplained(error)) tell(...error.message.split("\n"));
  else if (!(error instanceof CommanderError)) reportFault(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.error;
});

function reportFault(error: unknown): void {
  if (process.env.MPE_DEBUG) console.error(error);
  else
    tell(
      `mpe stopped because of an internal error: ${String(error)}`,
      "Run it again with MPE_DEBUG=1, and report what it prints.",
    );
}
