// The one wording of an evaluation, for the terminal, the pages and the exhibit. It needs only the record.
export * from "./cures.js";
export * from "./grounds.js";
export * from "./inputs.js";
export * from "./placement.js";
export * from "./rows.js";
export * from "./units.js";
