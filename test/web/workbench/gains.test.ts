import { expect, test } from "vitest";
import { editing } from "./support.js";

test("the gains that lead are the lowest of all markets, whichever is shown", async () => {
  const sheet = await editing("mod.csv", "Product,Band,Frequency (MHz),Power (dBm)\nM1,LTE B12,699,24\n");
  const markets = ["eu", "fcc", "ised"];
  sheet.draft = { ...sheet.draft, markets, findsGains: true };
  await sheet.verdicts();
  const shown = [];
  for (const ruleSet of markets) shown.push((await sheet.judge.extras({ product: "M1", ruleSet }))!);

  const [eu, , canada] = shown.map(({ gains }) => gains[0].maxDbi!);
  expect(canada).toBeLessThan(eu);
  for (const { lowestGains, gainEdits } of shown) {
    expect(lowestGains).toMatchObject([{ ruleSet: "ised", maxDbi: canada }]);
    expect(JSON.stringify(gainEdits)).toContain(String(canada));
  }
});
