import { expect, test } from "vitest";
import { happeningsOf } from "../../web/shared/portfolio/events.js";
import { holdingsOf } from "../../web/shared/portfolio/products.js";
import { overwrite, served } from "../api/served.js";
import { inventory } from "../pipeline/in-memory.js";

const A = "inventories/a.csv";
const P = { inventory: "a.csv", product: "P" };

test.each([
  ["is split", { "inventories/b.csv": inventory(2) }, "review"],
  ["is in one file", {}, "pass"],
])("the history of a product that %s ends in the portfolio's verdict", async (_, others, verdict) => {
  const { engineer, viewer, run } = await served({ [A]: inventory(0.3), ...others });
  for (const ratio of [2, 0.5, 0.4]) {
    await overwrite(engineer, A, inventory(ratio));
    await run();
  }

  const { revisions } = await viewer.call("history", P);
  expect(revisions.map(({ outcomes }) => outcomes[0].verdict)).toEqual([verdict, "pass", "fail", "pass"]);
  const { differences } = await viewer.call("diff", { ...P, from: 2, to: 4 });
  expect(differences).toMatchObject([{ from: "fail", to: verdict }]);

  const data = await viewer.call("portfolio", {});
  expect(holdingsOf(data).products.find(({ source }) => source.inventory === "a.csv")).toMatchObject({
    changes: [{ from: "pass", to: "fail" }, { to: verdict }],
    moves: [{ verdict }],
  });
  expect(happeningsOf(data).filter(({ isCurrent }) => isCurrent)).toMatchObject([
    { transition: { verdict } },
    { transition: { to: verdict } },
  ]);
});
