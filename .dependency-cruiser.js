// Which files may import which. docs/architecture.md gives the reasons.

/** The folders of lib/ in the order that data travels. Each may import only those before it. */
const LAYERS = [
  "common",
  "sheets",
  "exposure",
  "placement",
  "bands",
  "limits",
  "inventory",
  "parts",
  "combinations",
  "evaluation",
  "reports",
  "filing",
  "storage",
  "signatures",
  "pipeline",
  "api",
  "cli",
];
/** These run unchanged in a browser: they do no I/O, read no clock and know nothing of Node or AWS. */
export const PORTABLE = LAYERS.slice(0, LAYERS.indexOf("storage"));
/** These know nothing of radio, so they import no other folder but `common`. */
const STANDALONE = ["sheets", "combinations", "storage"];
/** The folders of lib/inventory, in order too. Its own files hold what they all share, and its two entry points. */
const STAGES = ["vocabulary", "answers", "table", "columns", "cells", "rows", "products", "unread", "walk"];

const anyOf = (names) => `(${names.join("|")})`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

/** Each folder but the last may not import those after it. */
function inOrder(name, parent, folders) {
  return folders
    .slice(0, -1)
    .map((folder, at) =>
      forbid(
        name,
        { path: `^${parent}/${folder}/` },
        { path: `^${parent}/${anyOf(folders.slice(at + 1))}/` },
      ),
    );
}

export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    ...inOrder("only-earlier-layers", "lib", LAYERS),
    ...inOrder("only-earlier-stages", "lib/inventory", STAGES),
    forbid(
      "no-entry-point-from-a-stage",
      { path: `^lib/inventory/${anyOf(STAGES)}/` },
      { path: "^lib/inventory/(read|answers-file)\\.ts" },
    ),
    forbid("lib-imports-only-lib", { path: "^lib/" }, { path: "^(web|functions|infra)/" }),
    forbid(
      "knows-nothing-of-radio",
      { path: `^lib/${anyOf(STANDALONE)}/` },
      { path: `^lib/${anyOf(LAYERS)}/`, pathNot: "^lib/($1|common)/" },
    ),
    forbid("portable-without-node", { path: `^lib/${anyOf(PORTABLE)}/` }, { dependencyTypes: ["core"] }),
    forbid("portable-without-aws", { path: `^lib/${anyOf(PORTABLE)}/` }, { path: "(^|node_modules/)@?aws-" }),
  ],
  options: {
    tsPreCompilationDeps: true, // an import of a type counts
    doNotFollow: { path: "node_modules" },
  },
};
