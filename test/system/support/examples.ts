// Invented inventories. By hand, 1,000 mW at 0 dBi and 20 cm is 1000 / (4π × 20²) = 0.19894 mW/cm².

/** One product, "Secret Hub", with one radio at 2,450 MHz, where the FCC's limit is 1 mW/cm². */
export function inventory(powerMw: number, rules = "fcc") {
  return `Product,Transmitter,Frequency (MHz),Power (mW),Gain (dBi),Rules\nSecret Hub,Secret Radio,2450,${powerMw},0,${rules}\n`;
}

/** It has no power column. */
export const UNREADABLE = "Product,Frequency (MHz)\nSecret Hub,2450\n";
