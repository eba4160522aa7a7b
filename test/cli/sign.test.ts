import { expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { mpe } from "./mpe.js";

test("signing with a flag that the pipeline lacks says that the stored results differ", async () => {
  const folder = temporaryFolder({
    "inventories/a.csv": "product,frequency_mhz,eirp_mw,rules\nBig,2450,9000,fcc\nSmall,2450,100,fcc",
  });
  await mpe(folder, "run --in . --out results");
  const sign = (flags: string) =>
    mpe(folder, `sign inventories/a.csv --by Ann --out results --dry-run ${flags}`);
  expect((await sign("--product Big --distance 50")).stderr).toContain(
    "other figures for Big under fcc (fail)",
  );
  expect((await sign("--product Small")).stderr).not.toContain("stored results");
}, 30_000);
