import { readFileSync } from "node:fs";

const PAGES = ["problems", "reference/file-sizes", "method", "editions"];

/** The codes that the docs list with a cause and a cure. */
export const DOCUMENTED_CODES = PAGES.flatMap((name) => {
  const page = readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");
  const tables = page.split(/^#+ (?:Problems|Problem codes)$/m).at(-1);
  return [...tables.matchAll(/^\| `([a-z-]+)` +\|[^|]+\| +\S[^|]+\|$/gm)].map(([, code]) => code);
});
