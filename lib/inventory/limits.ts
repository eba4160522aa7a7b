const MEGABYTE = 1024 * 1024;

/** The most that one file may hold. */
export const LIMITS = {
  fileBytes: 100 * MEGABYTE,
} as const;

/** 25000 as "25,000". `toLocaleString` would load locale data, which slows start-up. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
