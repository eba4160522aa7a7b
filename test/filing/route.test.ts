// The module and its grant are invented.
import { expect, it } from "vitest";
import { likelyRoute } from "../../lib/filing/route.js";
import { evaluate } from "../../lib/index.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { confirmEdition } from "../../lib/limits/confirm.js";
import { csv } from "../support/inventories.js";

const RADIO = {
  product: "P",
  transmitter: "WLAN",
  frequency_mhz: 2450,
  power_dbm: 20,
  gain_dbi: 2,
  antenna_type: "dipole",
  loss_db: 1,
  duty_percent: 50,
  distance_cm: 25,
};
const GRANT = {
  granted_power_dbm: 22,
  granted_gain_dbi: 6,
  granted_antenna_type: "dipole",
  granted_distance_cm: 20,
};
const GRANTED = { ...RADIO, ...GRANT };
const catalog = new Catalog();

async function routeOf(before: object[], after: object[], ruleSet = "fcc") {
  const judge = async (rows) => (await evaluate("a.csv", csv(rows), { rules: [ruleSet] })).evaluations[0];
  return likelyRoute(await judge(before), await judge(after), catalog.inForce(ruleSet, "2026-01-01"));
}

it.each([
  [{ power_dbm: 23, gain_dbi: 9 }, "New FCC ID", /power, 23\.00 dBm .* is above the granted 22\.00 dBm/],
  [{ gain_dbi: 9 }, "Class II", /gain, 8 dBi, is above the granted 6 dBi/],
  [{ antenna_type: "patch" }, "Class II", /patch, is not the granted dipole/],
  [{ distance_cm: 10 }, "Class II", /10 cm, is nearer than the granted 20 cm/],
  [{ power_dbm: 22, gain_dbi: 7, distance_cm: 20 }, "Class I", /within the grant/],
  [{ duty_percent: 25 }, "Class I", /within the grant/],
])("gives %j the route %s", async (edit, name, reason) => {
  expect((await routeOf([GRANTED], [{ ...GRANTED, ...edit }])).route).toEqual({
    name,
    reason: expect.stringMatching(reason),
    citation: expect.stringContaining("2.1043"),
  });
});

it.each([
  [{ power_dbm: 21 }, "power"],
  [{ gain_dbi: 3 }, "gain"],
  [{ loss_db: 0 }, "gain"],
  [{ distance_cm: 22 }, "distance"],
  [{ antenna_type: "patch" }, "antenna type"],
  [{ duty_percent: 100 }, "duty"],
  [{ frequency_mhz: 5200 }, "frequency"],
])("gives no route for %j, which no term of a grant covers", async (edit, figure) => {
  expect(await routeOf([RADIO], [{ ...RADIO, ...edit }])).toMatchObject({
    route: null,
    whyNoRoute: expect.stringContaining(figure),
  });
});

it("gives none for an added radio or band, and judges an added antenna by the grant", async () => {
  const adding = async (edit) => (await routeOf([GRANTED], [GRANTED, { ...GRANTED, ...edit }])).route?.name;
  expect(await adding({ transmitter: "BLE" })).toBeUndefined();
  expect(await adding({ frequency_mhz: 5200 })).toBeUndefined();
  expect(await adding({ gain_dbi: 9 })).toBe("Class II");
});

it("lets a gain above the grant decide, where the antenna's type changes too and none is recorded", async () => {
  const row = { ...RADIO, granted_gain_dbi: 6 };
  expect((await routeOf([row], [{ ...row, gain_dbi: 9, antenna_type: "Yagi" }])).route.name).toBe("Class II");
});

it.each([
  ["away from the other", {}, 200, "Class I"],
  ["towards the other", {}, 10, undefined],
  ["whose ratio was measured", { evaluated_ratio: 0.1, rules: "fcc" }, 200, undefined],
])("routes the move of an antenna %s", async (_, more, xCm, name) => {
  const at = (transmitter: string, x: number, own = {}) => ({
    ...GRANTED,
    transmitter,
    x_cm: x,
    y_cm: 0,
    z_cm: 0,
    ...own,
  });
  const { route, whyNoRoute } = await routeOf(
    [at("A", 0), at("B", 80, more)],
    [at("A", 0), at("B", xCm, more)],
  );
  expect(route?.name ?? whyNoRoute).toEqual(name ?? expect.stringContaining("position"));
});

it("gives none for a change within the grant that fails", async () => {
  const strong = { ...GRANTED, granted_power_dbm: 45 };
  expect((await routeOf([strong], [{ ...strong, power_dbm: 45 }])).route).toBeNull();
});

it.each([
  ["ised", 20, 10, "Class 4"],
  ["ised", 25, 22, undefined],
  ["ised", 10, 5, undefined],
  ["eu", 20, 10, undefined],
])(
  "under %s, a module granted for %d cm and used at %d cm has the route %s",
  async (ruleSet, granted, used, name) => {
    const row = { ...GRANTED, granted_distance_cm: granted };
    expect((await routeOf([row], [{ ...row, distance_cm: used }], ruleSet)).route?.name).toBe(name);
  },
);

it("takes a confirmation that was written with no routes for one of the built-in edition", () => {
  const { routes, ...figures } = catalog.inForce("ised", "2026-01-01");
  const confirmed = confirmEdition(figures, "Test signer", "2026-01-01");
  expect([routes.length, new Catalog([confirmed]).isOwn(confirmed)]).toEqual([1, false]);
});
