import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { deflateRawSync } from "node:zlib";
import { carry, pageParts } from "../../lib/reports/pages/page.js";
import { bundle, pageCode } from "./pages.js";

/** In the package, and beside the handler that publishes it. As a file it is no part of what any code loads or hashes. */
const TARGETS = ["dist/workbench.html", "dist/handlers/publish/workbench.html"];

/** One file, which carries its workers' script deflated. */
export function writeWorkbench(): void {
  const worker = deflateRawSync(bundle("web/workbench/workers/main.worker.ts")).toString("base64");
  const parts = pageParts({
    title: "RF exposure workbench",
    code: pageCode(bundle("web/workbench/main.tsx"), bundle("web/workbench/style.css")),
    carried: carry("worker", "application/octet-stream", [worker]),
    allowed: ["worker-src blob:"],
  });
  const page = [...parts].join("");
  for (const target of TARGETS) {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, page);
  }
}
