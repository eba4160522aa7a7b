import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

const TOOLS = resolve(".tools");
const PACKAGES = ["moto=5.1", "flask", "flask-cors", "cfn-lint"];

type Command = [program: string, ...args: string[]];

/** How each tool is started from .tools/. */
const INSTALLED = {
  moto_server: [`${TOOLS}/bin/moto_server`],
  // conda-forge's launcher imports a module that cfn-lint does not have. This is the entry point that it declares.
  "cfn-lint": [`${TOOLS}/bin/python`, "-W", "ignore", "-c", "from cfnlint.runner import main; main()"],
} satisfies Record<string, Command>;

function works([program, ...args]: Command) {
  return spawnSync(program, [...args, "--help"], { stdio: "ignore" }).status === 0;
}

/** The command for a tool: from the PATH, or else from .tools/, where it is installed if need be. */
export function findTool(name: keyof typeof INSTALLED): Command {
  const found = [[name] satisfies Command, INSTALLED[name]].find(works);
  if (found) return found;

  const install = ["create", "--yes", "--quiet", "--prefix", TOOLS, "--channel", "conda-forge", ...PACKAGES];
  const { error, stderr } = spawnSync("micromamba", install, { encoding: "utf8" });
  if (works(INSTALLED[name])) return INSTALLED[name];
  throw new Error(
    `The system tests need ${name}. Put it on the PATH (pip install "moto[server]" cfn-lint), or install ` +
      `micromamba, with which they fetch it themselves. That failed with: ${error?.message ?? stderr}`,
  );
}
