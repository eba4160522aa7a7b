import { expect, test } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { detailsOnRecord, filingDetails, ownDetailsOf, type DetailsRow } from "../../lib/filing/details.js";
import type { Answers } from "../../lib/inventory/answers/answers.js";
import { contentsOf } from "../../lib/reports/contents.js";
import { termsWith } from "./signing.js";

const TITLED = "Applicant:,Example Ltd\nProduct:,Smart Hub\nModel:,SH-1\n\nfrequency_mhz,eirp_mw\n2450,10";

async function detailsOf(content: string, details: DetailsRow[] = [], answers: Answers = {}) {
  const terms = { ...termsWith(), answers };
  const assessment = await assess("hub.csv", new TextEncoder().encode(content), terms);
  const { products } = assessment.inventory;
  const given = products.map(({ name: product }) =>
    filingDetails({ inventory: "hub.csv", product }, { assessment, terms, details }),
  );
  // The pipeline finds the same from what it stores.
  const ownDetails = ownDetailsOf({ assessment, terms, details: [] });
  const stored = detailsOnRecord(
    { inventory: "hub.csv", contents: contentsOf(products, answers), ownDetails },
    details,
  );
  expect(products.map(({ name }) => stored(name))).toEqual(given);
  return given;
}

test("a title block names the product and gives its details", async () => {
  expect(await detailsOf(TITLED)).toEqual([{ name: "Smart Hub", applicant: "Example Ltd", model: "SH-1" }]);
});

test("a table wins over the title block, and the answers over both", async () => {
  const rows = [{ applicant: "Table Ltd", model: "T-1" }];
  expect(await detailsOf(TITLED, rows, { details: { model: "A-1" } })).toEqual([
    { name: "Smart Hub", applicant: "Table Ltd", model: "A-1" },
  ]);
});

test("several products never share one name", async () => {
  const rows = [{ name: "Any" }, { product: "B", name: "Beacon" }];
  const sheet = "product,frequency_mhz,eirp_mw\nA,2450,10\nB,2450,10";
  expect(await detailsOf(sheet, rows, { details: { name: "All" } })).toEqual([{}, { name: "Beacon" }]);
});

test("a product's row serves its antenna kits, and no other product", async () => {
  const sheet = [
    "product,frequency_mhz,power_mw,gain_dbi,Gain (dBi) [Whip],Gain (dBi) [Yagi]",
    "Router,2450,10,,2,9",
    "Router (EU),2450,10,2,,",
  ];
  const rows = [
    { product: "Router (Yagi)", model: "R-Y" },
    { product: "Router", applicant: "Example Ltd", model: "R" },
  ];
  expect(await detailsOf(sheet.join("\n"), rows)).toEqual([
    { applicant: "Example Ltd", model: "R" },
    { applicant: "Example Ltd", model: "R-Y" },
    {},
  ]);
});

test("an answer that names no product serves a whole family, unless a member has its own", async () => {
  const details = { applicant: "Example Ltd", hostFccId: "XXX-ONE" };
  const answers = { details, productDetails: { C: { hostFccId: "XXX-TWO" } } };
  const sheet = "product,frequency_mhz,eirp_mw\nA,2450,10\nB,2450,10\nC,2450,10";
  expect(await detailsOf(sheet, [], answers)).toEqual([
    details,
    details,
    { ...details, hostFccId: "XXX-TWO" },
  ]);
});

test("a product's answers serve its antenna kits and no other product, and win over the tables", async () => {
  const sheet = [
    "product,frequency_mhz,power_mw,gain_dbi,Gain (dBi) [Whip],Gain (dBi) [Yagi]",
    "Router,2450,10,,2,9",
    "Tag,2450,10,2,,",
  ];
  const answers = { productDetails: { router: { name: "R1", hostFccId: "XXX-R1" } } };
  expect(
    await detailsOf(sheet.join("\n"), [{ product: "Router (Yagi)", hostFccId: "OLD" }], answers),
  ).toEqual([{ name: "R1 (Whip)", hostFccId: "XXX-R1" }, { name: "R1 (Yagi)", hostFccId: "XXX-R1" }, {}]);
});

test("a product's row serves the kits that are typed in its name, but gives no ID to one with another", async () => {
  const sheet =
    "product,frequency_mhz,eirp_mw\nRouter (Whip),2450,10\nRouter (Lite),2450,10\nRouter 2,2450,10";
  const shared = { applicant: "Example Ltd", hostFccId: "X-1", hostIcId: "1-A" };
  const rows = [
    { product: "Router", name: "R1", ...shared },
    { product: "Router (Lite)", hostFccId: "X-2" },
  ];
  expect(await detailsOf(sheet, rows)).toEqual([
    { name: "R1 (Whip)", ...shared },
    { applicant: "Example Ltd", hostFccId: "X-2" },
    {},
  ]);
});

const R500 = { name: "Five", model: "M-5", hostFccId: "X-5", hostIcId: "1-A", reportNumber: "RF-5" };
const R500_ROWS = [{ product: "R500", applicant: "Example Ltd", ...R500 }];

test.each([
  [
    "a typed kit with another ID in its title block",
    "FCC ID: X-2\n",
    "R500 (Gen 2)",
    {},
    { hostFccId: "X-2" },
  ],
  ["a typed kit that is declared separate", "", "R500 (Gen 2)", { separate: ["R500"] }, {}],
  [
    "a separate namesake with another ID",
    "FCC ID: X-2\n",
    "R500",
    { separate: ["R500"] },
    { hostFccId: "X-2" },
  ],
  ["a typed kit with the same ID", "FCC ID: X-5\n", "R500 (Yagi)", {}, { ...R500, name: "Five (Yagi)" }],
  ["a separate product with the same ID", "FCC ID: X-5\n", "R500", { separate: ["R500"] }, R500],
])("a row identifies only its own product, for %s", async (_, title, product, answers, expected) => {
  const sheet = `${title}product,frequency_mhz,eirp_mw\n${product},2450,10`;
  expect(await detailsOf(sheet, R500_ROWS, answers)).toEqual([{ applicant: "Example Ltd", ...expected }]);
});

test("a title block serves all the typed kits of one product", async () => {
  const kits = ["Gen 2 Whip", "Gen 2 Yagi"].map((kit) => `R500 (${kit}),2450,10`);
  const sheet = ["FCC ID: X-2", "product,frequency_mhz,eirp_mw", ...kits].join("\n");
  const own = { applicant: "Example Ltd", hostFccId: "X-2" };
  expect(await detailsOf(sheet, R500_ROWS)).toEqual([own, own]);
});

test.each([
  ["Other Inc", { applicant: "Other Inc" }],
  ["EXAMPLE", { applicant: "Example Ltd", address: "1 Example Road" }],
])(
  "the ID in a title block keeps its applicant, %s, unless the tables name the same",
  async (name, expected) => {
    const sheet = `Applicant: ${name}\nFCC ID: X-2\nproduct,frequency_mhz,eirp_mw\nP,2450,10`;
    const rows = [{ applicant: "Example Ltd", address: "1 Example Road" }];
    expect(await detailsOf(sheet, rows)).toEqual([{ ...expected, hostFccId: "X-2" }]);
  },
);
