// Loaded into a measured process, which then gives its peak memory in kB on descriptor 3.
/* global require, process */
/* eslint-disable @typescript-eslint/no-require-imports -- --require takes only CommonJS. */
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
