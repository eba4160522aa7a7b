// Needs poppler's pdftotext, and LibreOffice.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";

const IV6 = "sample-data/inventories/iv6.csv";
const HEADER = "product,transmitter,antenna,frequency_mhz,power_mw,gain_dbi";

/** Runs the command, and reads back each exhibit by its name, with single spaces between columns. */
function exhibit(file: string, ...options: string[]) {
  const out = temporaryFolder();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["dist/cli/mpe.js", "exhibit", file, "--out", out, ...options],
    { encoding: "utf8" },
  );
  const asPdf = (path: string) => {
    if (path.endsWith(".pdf")) return path;
    const folder = temporaryFolder();
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile")).href}`;
    execFileSync("soffice", [profile, "--headless", "--convert-to", "pdf", "--outdir", folder, path], {
      stdio: "pipe",
    });
    return join(folder, `${basename(path, ".docx")}.pdf`);
  };
  const read = (name: string) =>
    execFileSync("pdftotext", ["-layout", asPdf(join(out, name)), "-"], { encoding: "utf8" }).replace(
      / +/g,
      " ",
    );
  return { status, stderr, pdfs: Object.fromEntries(readdirSync(out).map((name) => [name, read(name)])) };
}

const inventory = (...rows: string[]) =>
  join(temporaryFolder({ "radios.csv": [HEADER, ...rows].join("\n") }), "radios.csv");

// The figures are those of Intermec's FCC exhibit of January 2005, FCC ID EHARFID915PCC-6.
describe("the IV6's exhibit", () => {
  const asFiled = (file: string) =>
    exhibit(file, "--rules", "fcc", "--as-of", "2005-01-14").pdfs["IV6-fcc.pdf"];

  test("holds what the filed one does, in its order", () => {
    const text = asFiled(IV6);
    let position = 0;
    for (const part of [
      "EHARFID915PCC-6, HN2-C30XX",
      "1223A-RFIDPCC6, 1223A-C30XX",
      createHash("sha256").update(readFileSync(IV6)).digest("hex"),
      "edition 1996",
      "47 CFR 1.1310",
      "exempt from routine evaluation under 47 CFR 2.1091(c), which covers",
      "S = EIRP / (4πR²)",
      // The filing's part numbers are "NA", which is read as none.
      "RFID panel, panel 915 30.00 1000.0 100 4.4 34.40 2754.2 0.5479 0.6100 0.8983",
      "Internal, chip 2450 14.27 26.7 100 2.17 16.44 44.0 0.0088 1.0000 0.0088",
      "Total, against a limit of 1.0 0.9070",
      "Worst combination by EIRP",
      "Worst combination by ERP",
      "IV6 complies with",
      "Signature",
    ]) {
      expect(text.slice(position)).toContain(part);
      position = text.indexOf(part, position);
    }
  });

  test("has the filed figures by EIRP", () => {
    expect(asFiled("sample-data/inventories/iv6-eirp.csv")).toMatch(
      /RFID 2745.2 0.5461 0.6100 0.8953\s+3 Bluetooth 44.0 0.0088 1.0000 0.0088\s+Total 2789.2 0.5549 0.9041/,
    );
  });

  test("has the filed figures by ERP, and rests its conclusion on 1.64 times as much", () => {
    const text = asFiled("sample-data/inventories/iv6-erp.csv");
    // The filing has 0.5524, but its own inputs give 0.55234.
    expect(text).toMatch(
      /RFID 1677.3 0.3337 0.6100 0.5470\s+3 Bluetooth 26.7 0.0053 1.0000 0.0053\s+Total 1704.0 0.3390 0.5523/,
    );
    expect(text).toContain("exposure ratio is 0.9058");
  });

  test("declares no compliance with Canada's limits of 2015", () => {
    const text = exhibit(IV6, "--rules", "ised", "--as-of", "2016-01-01").pdfs["IV6-ised.pdf"];
    expect(text).toContain("IV6 does not meet the limits of RSS-102 Issue 5");
    expect(text).not.toMatch(/complies|compliant/);
  });
});

describe("an exhibit", () => {
  test("of a family is one file for each market, and the terminal says what it lacks", () => {
    const details = join(
      temporaryFolder({ "details.csv": "product,host_fcc_id\n5G Ruoter,X-1" }),
      "details.csv",
    );
    const sample = "sample-data/inventories/invented-5g-router.csv";
    const { pdfs, stderr } = exhibit(
      sample,
      "--combine",
      "--gains",
      "--product",
      "5G Router",
      "--details",
      details,
    );
    expect(Object.keys(pdfs)).toEqual(["5G-Router-eu.pdf", "5G-Router-fcc.pdf", "5G-Router-ised.pdf"]);
    expect(pdfs["5G-Router-fcc.pdf"]).toMatch(/Highest antenna gains.*complies with/s);
    expect(pdfs["5G-Router-ised.pdf"]).not.toMatch(/complies|Highest antenna gains/);
    expect(stderr).toMatch(/"5G Ruoter" match no product.*No FCC ID is given/s);
  });

  test("of a long table loses no row, repeats its header and numbers its pages", () => {
    const rows = Array.from({ length: 120 }, (_, index) => `Big,LTE,Whip-${index},1900,${index + 1},0`);
    const text = exhibit(inventory(...rows), "--rules", "fcc").pdfs["Big-fcc.pdf"];
    const pages = text.split("\f").slice(0, -1);
    const tablePages = pages.filter((page) => /Whip-\d+ 1900 \d+\.\d\d /.test(page));
    expect(text.match(/Whip-\d+ 1900 \d+\.\d\d /g)).toHaveLength(120);
    expect(tablePages.length).toBeGreaterThan(2);
    for (const page of tablePages) expect(page).toContain("Tune-up");
    pages.forEach((page, index) => expect(page).toContain(`Page ${index + 1} of ${pages.length}`));
  });

  test("of some length lists each section with the page that it is on", () => {
    const rows = Array.from({ length: 60 }, (_, index) => `Big,LTE,Whip-${index},1900,${index + 1},0`);
    for (const format of ["pdf", "docx"]) {
      const pages = exhibit(inventory(...rows), "--rules", "fcc", "--format", format).pdfs[
        `Big-fcc.${format}`
      ].split("\f");
      const entries = [...pages[0].matchAll(/^ ?(\d\. \D+) (\d+)$/gm)];
      expect(entries.length).toBeGreaterThan(7);
      for (const [, title, page] of entries)
        expect(pages[Number(page) - 1]).toMatch(new RegExp(`^ ?${title}$`, "m"));
    }
  });

  test.each(["pdf", "docx"])("as %s keeps a part number on one line, and the IV6's filed total", (format) => {
    const part = "ANT-GW-900-2400/RP-SMA-XL2";
    const file = join(
      temporaryFolder({
        "radios.csv": `${HEADER},mode,antenna_part\nHub,A,Outdoor omni on a mast,902-928,100,3,Frequency hopping,${part}`,
      }),
      "radios.csv",
    );
    expect(
      exhibit(file, "--rules", "eu", "--format", format)
        .pdfs[`Hub-eu.${format}`].split("4. Transmitters")[1]
        .split("5. Sim")[0],
    ).toContain(part);
    expect(exhibit(IV6, "--rules", "fcc", "--format", format).pdfs[`IV6-fcc.${format}`]).toContain(
      "Total, against a limit of 1.0 0.9070",
    );
  });

  test("keeps hostile names as text, and its files in the folder", () => {
    const names = { "=1+1": "1+1", "</script>": "script", "../up": "up", "Łącze Ω": "Łącze-Ω" };
    const rows = Object.keys(names).map((name) => `${name},A,x,2450,1,0`);
    const { status, pdfs } = exhibit(inventory(...rows), "--rules", "fcc");
    expect(status).toBe(0);
    for (const [name, stem] of Object.entries(names))
      expect(pdfs[`${stem}-fcc.pdf`]).toContain(`${name} complies`);
  });

  test("reports and marks a character that the font lacks, and takes it from --font", () => {
    const file = inventory("Hub,A,無,2450,1,0");
    const without = exhibit(file, "--rules", "fcc");
    expect(without.stderr).toContain("無");
    expect(without.pdfs["Hub-fcc.pdf"]).toContain("A, [U+7121]");

    const withFont = exhibit(
      file,
      "--rules",
      "fcc",
      "--font",
      "test/reports/exhibit/fixtures/one-character.ttf",
    );
    expect(withFont.stderr).not.toContain("無");
    expect(withFont.pdfs["Hub-fcc.pdf"]).toMatch(/S = EIRP \/ \(4πR²\).*A, 無/s);
  });
});
