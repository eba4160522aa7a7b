export { Budget, MAX_CLASSES, MAX_MAXIMAL_SETS, PRODUCT_STEPS, TooComplex } from "./budget.js";
export type { Item } from "./classes.js";
export { countAbove } from "./count-above.js";
export type { Weights } from "./exact-scale.js";
export * from "./heaviest.js";
export { ranked } from "./ranked.js";
export { buildSpace, type Combination, type Space } from "./space.js";
