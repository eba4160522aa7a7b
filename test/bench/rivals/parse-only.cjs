// The floor for any reader: papaparse turns the file into arrays, and nothing else happens.
/* global require, process, console */
/* eslint-disable @typescript-eslint/no-require-imports -- CommonJS starts fastest, and the rival gets its best. */
const text = require("node:fs").readFileSync(process.argv[2], "utf8");
console.log(require("papaparse").parse(text, { delimiter: ",", skipEmptyLines: true }).data.length);
