import { createHash } from "node:crypto";

interface Page {
  readonly title: string;
  readonly style: string;
  readonly script: string;
  /** What the script shows, from `toPageJson`. */
  readonly json: string;
  /** Where a reader without JavaScript finds the same results. */
  readonly fallbackHref: string;
}

/** One file that needs no other. Its policy lets it run its own script and style, and load nothing. */
export function renderPage({ title, style, script, json, fallbackHref }: Page): string {
  const policy = [
    "default-src 'none'",
    `script-src '${hashSource(script)}'`,
    `style-src '${hashSource(style)}'`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  // The empty icon stops the browser from asking for /favicon.ico.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript><p>This page needs JavaScript. <a href="${escapeHtml(fallbackHref)}">The results as CSV</a> do not.</p></noscript>
<script type="application/json" id="data">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** JSON that can stand in a script element: without a "<", no text can close the element or open a comment. */
export function toPageJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** A key as a relative address. Names may hold spaces, "#", "%" and "?". */
export function hrefOf(key: string): string {
  return key.split("/").map(encodeURIComponent).join("/");
}

function hashSource(text: string): string {
  return `sha256-${createHash("sha256").update(text).digest("base64")}`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
