// Lengths are in points, on US Letter paper.

export const PAGE_MARGIN = 50;
export const TEXT_WIDTH = 612 - 2 * PAGE_MARGIN;

/** All stay legible when printed in grey. */
export const COLOURS = { accent: "#1f3a5f", quiet: "#555555", rule: "#c3c9d1", shade: "#eef1f5" } as const;
