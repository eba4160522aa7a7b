import { beforeAll, expect, test } from "vitest";
import { differencesBetween } from "../../lib/filing/dossier/findings.js";
import { verifyDossier } from "../../lib/filing/dossier/verify.js";
import { sign } from "./signing.js";

let dossier;
beforeAll(async () => {
  const header = "product,transmitter,frequency_mhz,power_mw,gain_dbi,x_cm,y_cm,z_cm,antenna_length_cm";
  [dossier] = (await sign([header, "Mast,A,2450,1000,2,0,0,0,6", "Mast,B,2450,1000,2,100,0,0,6"])).dossiers;
});

function differencesAfter(change): string[] {
  const other = structuredClone(dossier.evaluation);
  change(other);
  return differencesBetween(dossier.evaluation, other).map((sentence) => sentence.split(" ")[0]);
}

test("a placed product is the same at another worst point, and within 1%", async () => {
  expect((await verifyDossier(dossier.zip())).result).toBe("same");
  const mirrored = (other) => {
    other.placement.pointCm[0] = 100 - other.placement.pointCm[0];
    [other.rows[0].ratio, other.rows[1].ratio] = [other.rows[1].ratio, other.rows[0].ratio];
    other.worstRatio *= 1.009;
    other.separationCm += 0.1;
  };
  expect(differencesAfter(mirrored)).toEqual([]);
});

test("it differs beyond 1%, and at all in what no search finds", () => {
  expect(differencesAfter((other) => (other.worstRatio *= 1.011))).toEqual(["worstRatio"]);
  expect(differencesAfter((other) => (other.rows[0].eirpMw *= 1.001))).toEqual(["rows[0].eirpMw"]);
  expect(
    differencesAfter((other) => (other.rows[1].placement.atPoint.asOnePointRatio *= 1.001)),
  ).toHaveLength(1);
});
