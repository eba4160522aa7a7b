// Follows docs/tutorial.md as a reader does: saves its files, runs its commands, and compares the output that it quotes.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { escapeRegExp } from "es-toolkit";
import { expect, it } from "vitest";
import { MPE } from "../cli/mpe.js";
import { temporaryFolder } from "../support/folders.js";

/** Each fenced block, with the last file that the text before it names. */
const blocks = [...readFileSync("docs/tutorial.md", "utf8").matchAll(/([^]*?)^```(\w+)\n([^]*?)^```$/gm)].map(
  ([, before, language, body]) => ({ language, body, file: /`([\w.]+)`:\s*$/.exec(before)?.[1] }),
);

/** Stands in for npx. Status 1 is a verdict, which the quoted output shows, and 2 is an error. */
const NPX = `npx() { shift; "${process.execPath}" "${MPE}" "$@" || [ $? = 1 ]; }`;

const squeezed = (text: string) => text.replace(/ +/g, " ").replace(/^ | $/gm, "");

/** The quoted lines must come whole and in order. Other lines may lie between them, and … stands for any text. */
function patternOf(quoted: string) {
  const lines = squeezed(quoted).trimEnd().split("\n");
  return new RegExp(lines.map((line) => `^${escapeRegExp(line).replaceAll("…", ".*")}$`).join("[^]*"), "m");
}

it("the tutorial's commands work, and print what it quotes", () => {
  let cwd = temporaryFolder();
  let printed = "";
  for (const { language, body, file } of blocks) {
    if (language === "sh") {
      const { status, output } = spawnSync("sh", ["-ec", `${NPX}\n{ ${body} } 2>&1\npwd >&2`], {
        cwd,
        encoding: "utf8",
      });
      expect(status, `${body}${output[1]}`).toBe(0);
      [printed, cwd] = [output[1], output[2].trim()];
    } else if (language === "text") {
      expect(squeezed(printed)).toMatch(patternOf(body));
    } else if (language === "diff") {
      const [old, changed] = body.split("\n").map((line) => line.slice(1));
      writeFileSync(join(cwd, file), readFileSync(join(cwd, file), "utf8").replace(old, changed));
    } else writeFileSync(join(cwd, file), body);
  }
  expect(printed).toContain("pass to fail");
});
