import { resolve } from "node:path";
import { format, resolveConfig } from "prettier";
import { expect } from "vitest";

export const codes = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(", ");

export const table = (headings: string[], rows: string[][]) =>
  [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** Compares a page of docs/reference with these blocks of Markdown. With `-u`, it rewrites the page. */
export async function expectPage(name: string, title: string, ...blocks: string[]) {
  const path = resolve(`docs/reference/${name}.md`);
  const note = "<!-- Generated from the code. To rewrite it: npx vitest run test/reference -u -->";
  const page = [`# ${title}`, note, ...blocks].join("\n\n");
  await expect(await format(page, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    path,
  );
}
