/** The labels of each filing detail, in a title block, a table of details or an answer. Messages use the first. */
export const DETAIL_LABELS = {
  name: ["name", "product", "product name", "equipment", "eut", "equipment under test"],
  applicant: ["applicant", "applicant name", "company", "grantee"],
  address: ["address", "applicant address"],
  model: ["model", "model number", "model no", "model name"],
  description: ["description", "product description"],
  hostFccId: ["host_fcc_id", "fcc id"],
  hostIcId: ["host_ic_id", "ic id", "ic"],
  hvin: ["hvin"],
  pmn: ["pmn"],
  reportNumber: ["report_number", "report no", "test report no", "test report number"],
  revision: ["revision", "rev"],
  author: ["author", "prepared by"],
} as const;

export type Detail = keyof typeof DETAIL_LABELS;

/** Who files a product, and under which name and IDs. */
export type Details = Readonly<Partial<Record<Detail, string>>>;

/** The details that the products of one file always share. Any other, such as an FCC ID, may be of only one. */
export const OF_ALL_PRODUCTS: readonly Detail[] = [
  "applicant",
  "address",
  "reportNumber",
  "revision",
  "author",
];

/** Labels match whatever their letter case, spacing and punctuation. */
function labelKey(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s!-/:-@[-`{-~]/g, "");
}

const BY_KEY = new Map(
  (Object.keys(DETAIL_LABELS) as Detail[]).flatMap((detail) =>
    [detail, ...DETAIL_LABELS[detail]].map((label) => [labelKey(label), detail] as const),
  ),
);

export function detailNamed(label: string): Detail | undefined {
  return BY_KEY.get(labelKey(label));
}

/** The sheet of a workbook that holds its products' details. */
export function isDetailsSheet(name: string | null): boolean {
  return labelKey(name ?? "") === "productinfo";
}
