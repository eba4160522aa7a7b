import { escape as escapeHtml } from "es-toolkit";

/** A page's script and style, as the build bundles them, each with the hash that lets it run. */
export interface PageCode {
  readonly script: string;
  readonly scriptHash: string;
  readonly style: string;
  readonly styleHash: string;
}

interface Page {
  readonly title: string;
  readonly code: PageCode;
  /** What the script shows, from `carry`. */
  readonly carried: Iterable<string>;
  /** Where a reader without JavaScript finds the same results. */
  readonly fallbackHref?: string;
  /** Further directives of the page's policy, such as "worker-src blob:". */
  readonly allowed?: readonly string[];
}

/** One file that needs no other, in pieces. Its policy lets it run its own script and style, and load nothing. */
export function* pageParts({
  title,
  code,
  carried,
  fallbackHref,
  allowed = [],
}: Page): Generator<string, void> {
  const policy = [
    "default-src 'none'",
    `script-src '${code.scriptHash}'`,
    `style-src '${code.styleHash}'`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    ...allowed,
  ];
  const fallback = fallbackHref
    ? ` <a href="${escapeHtml(fallbackHref)}">The results as CSV</a> do not.`
    : "";
  // The empty icon stops the browser from asking for /favicon.ico.
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${code.style}</style>
</head>
<body>
<noscript><p>This page needs JavaScript.${fallback}</p></noscript>
`;
  yield* carried;
  yield `<script>${code.script}</script>
</body>
</html>
`;
}

/** An element that holds text for the page's script. The text has no "<": it is base64, or from `toPageJson`. */
export function* carry(id: string, type: string, pieces: Iterable<string>): Generator<string, void> {
  yield `<script type="${type}" id="${id}">`;
  yield* pieces;
  yield "</script>\n";
}

/** JSON that can stand in a script element: without a "<", no text can close the element or open a comment. */
export function toPageJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** A key as a relative address. Names may hold spaces, "#", "%" and "?". */
export function hrefOf(key: string): string {
  return key.split("/").map(encodeURIComponent).join("/");
}
