/** The EIRP that gives 1 mW/cm² at 20 cm, which is the FCC's limit above 1,500 MHz: 4π × 20². */
export const EIRP_AT_LIMIT_MW = 1600 * Math.PI;

/** An inventory from rows given by column name. A column that a row lacks is blank there. */
export function csv(rows: Record<string, unknown>[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: unknown) =>
    /[",\n]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : value;
  return [columns, ...rows.map((row) => columns.map((column) => cell(row[column] ?? "")))].join("\n") + "\n";
}

/** A row of product P with this ratio under the FCC's general limit, at 20 cm. */
export function radio(transmitter: string, ratio: number, more: Record<string, unknown> = {}) {
  return { product: "P", transmitter, frequency_mhz: 2450, eirp_mw: ratio * EIRP_AT_LIMIT_MW, ...more };
}

/** An invented edition with one flat limit in mW/cm². */
export function limitsFile(limit: number, more: Record<string, unknown> = {}) {
  return JSON.stringify({
    ruleSet: "acme",
    edition: "1",
    effectiveFrom: "2020-01-01",
    citation: "An invented rule",
    unit: "mW/cm2",
    minDistanceCm: 20,
    general: [{ fromMhz: 300, toMhz: 100_000, coefficient: limit, exponent: 0 }],
    ...more,
  });
}
