import { Option, type Command } from "commander";
import { ROLES, type Role } from "../../api/routes.js";
import { asJsonLines, asText, print, report, tell } from "../output/terminal.js";
import type { Person, UserPool } from "../aws/users.js";
import { table, type TerminalColumn } from "../views/table.js";

interface Options {
  readonly stack: string;
  readonly pool?: string;
  readonly json?: boolean;
}

const COLUMNS: readonly TerminalColumn<Person>[] = [
  { heading: "Name", cell: ({ name }) => name },
  { heading: "Role", cell: ({ role }) => role ?? "none" },
  { heading: "State", cell: ({ state }) => state },
  { heading: "E-mail", cell: ({ name, email }) => (email === name ? null : email) },
];

export const HELP = `A viewer reads. An engineer also saves inventories and answers. An approver also signs, waives,
and changes limits, parts and details.

Examples:
  mpe users add engineer@example.com --role engineer
  mpe users list
  mpe users remove engineer@example.com`;

export function define(command: Command): void {
  command.description("add, list and remove the users of a hosted workbench");
  const subcommand = (name: string, description: string): Command =>
    command
      .command(name)
      .description(description)
      .option("--stack <name>", "the stack whose outputs name the user pool", "MpePipeline")
      .option("--pool <id>", "the user pool, in place of the stack's")
      .option("--json", "print one person a line, as JSON");

  subcommand("add", "invite someone by e-mail, or change the role of someone who is listed")
    .argument("<name>", "an e-mail address, or a name from mpe users list")
    .addOption(new Option("--role <role>", "what they may do").choices(ROLES).makeOptionMandatory())
    .action(add);
  subcommand("list", "list everyone, with their roles").action(list);
  subcommand("remove", "remove someone; what they signed stays")
    .argument("<name>", "a name from mpe users list")
    .action(remove);
}

async function openPool({ pool, stack }: Options): Promise<UserPool> {
  const { UserPool } = await import("../aws/users.js");
  if (pool !== undefined) return new UserPool(pool);
  const { findOutputs } = await import("../aws/stack.js");
  const cure =
    "Deploy it with the workbench, or name another stack with --stack, or the user pool with --pool.";
  return new UserPool((await findOutputs(stack, cure))("WorkbenchUserPoolId"));
}

async function add(given: string, options: Options & { readonly role: Role }): Promise<void> {
  const { role } = options;
  const { name, isInvited } = await (await openPool(options)).add(given, role);
  const sentence = isInvited
    ? `${name} is invited as ${role}. The e-mail contains a password that is valid for a week.`
    : `${name} now has the role ${role}. If they are signed in, the change takes up to 15 minutes.`;
  await report(options.json, { name, role, isInvited }, [sentence]);
}

async function list(options: Options): Promise<void> {
  const people = await (await openPool(options)).list();
  if (options.json) await print(asJsonLines(people));
  else if (people.length === 0) tell('There is nobody yet. Invite someone with "mpe users add".');
  else await print(asText(table(COLUMNS, people)));
}

async function remove(given: string, options: Options): Promise<void> {
  const name = await (await openPool(options)).remove(given);
  const sentence = `${name} is removed. If they are signed in, their access ends within 15 minutes.`;
  await report(options.json, { name, isRemoved: true }, [sentence]);
}
