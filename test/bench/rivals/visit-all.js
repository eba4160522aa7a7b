// The plain way: visit every combination. It knows only the benchmark's columns and the FCC's general limits.
import console from "node:console";
import { readFileSync } from "node:fs";
import process from "node:process";

const products = new Map();
for (const line of readFileSync(process.argv[2], "utf8").trim().split("\n").slice(1)) {
  const [product, radio, , , , band, powerDbm, gainDbi, dutyPercent] = line.split(",");
  const density =
    (10 ** ((Number(powerDbm) + Number(gainDbi)) / 10) * dutyPercent) / 100 / (4 * Math.PI * 20 ** 2);
  const radios = products.get(product) ?? new Map();
  products.set(
    product,
    radios.set(radio, [...(radios.get(radio) ?? []), density / Math.min(1, parseFloat(band) / 1500)]),
  );
}

function visit(radios, depth, sum, found) {
  if (depth < radios.length) {
    for (const ratio of radios[depth]) visit(radios, depth + 1, sum + ratio, found);
    return;
  }
  if (sum > found.worstRatio) found.worstRatio = sum;
  if (sum > 1) found.failing++;
}

for (const radios of products.values()) {
  const found = { worstRatio: 0, failing: 0 };
  visit([...radios.values()], 0, 0, found);
  console.log(JSON.stringify(found));
}
