import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { signingBlockers } from "../../lib/filing/gate.js";
import { sealerFor } from "../../lib/filing/dossier/archive.js";
import { cachedAssessInputs } from "../../lib/filing/dossier/contents.js";
import { verifyDossier } from "../../lib/filing/dossier/verify.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { readParts } from "../../lib/parts/read.js";
import { limitsFile } from "../support/inventories.js";
import { seededRandom } from "../support/random.js";
import { sign, SIGNED_AT, termsWith } from "./signing.js";

const HEADER = "product,transmitter,frequency_mhz,power_mw,gain_dbi";
const HUB = [HEADER, "Hub,WiFi,2450,100,2"];

type Json = ReturnType<typeof JSON.parse>;

let zip: Uint8Array;
let members: Record<string, Uint8Array>;
beforeAll(async () => {
  zip = (
    await sign(HUB, termsWith(), { signer: { name: "Test signer", id: "account-1" } })
  ).dossiers[0].zip();
  members = unzipSync(zip);
});

const seal = sealerFor(new Map());

/** An intact dossier that another release might have written. */
function resealed(name: string, change: (record: Json) => void) {
  const record = JSON.parse(strFromU8(members[name]));
  change(record);
  const changed = new Map(Object.entries({ ...members, [name]: strToU8(JSON.stringify(record)) }));
  changed.delete("manifest.json");
  return seal(changed);
}

test("dossiers that are verified together are each judged from their own input", async () => {
  const swapped = new Map(Object.entries(members));
  swapped.set("input/hubs.csv", strToU8(`${HEADER}\nHub,WiFi,2450,200,2`)).delete("manifest.json");
  const assess = cachedAssessInputs();
  const results = [];
  for (const each of [zip, seal(swapped), zip]) results.push((await verifyDossier(each, { assess })).result);
  expect(results).toEqual(["same", "differs", "same"]);
});

describe("a dossier whose hashes match is damaged", () => {
  const withExhibit = (own: Record<string, Uint8Array>, exhibit: Uint8Array) =>
    seal(
      new Map(
        Object.entries({ ...own, "exhibit.pdf": exhibit }).filter(([name]) => name !== "manifest.json"),
      ),
    );
  const foreign = { result: "damaged", findings: ["exhibit.pdf is not the exhibit of this sign-off."] };

  test.each([
    ["other figures", [HEADER, "Hub,WiFi,2450,101,2"], {}],
    ["another product with the same figures", [HEADER, "Lite,WiFi,2450,100,2"], {}],
    ["another signer", HUB, { signer: { name: "Someone else" } }],
  ])("with the exhibit of %s", async (_, lines, request) => {
    const own = unzipSync((await sign(HUB)).dossiers[0].zip());
    const other = unzipSync((await sign(lines, termsWith(), request)).dossiers[0].zip());
    expect(await verifyDossier(withExhibit(own, other["exhibit.pdf"]))).toMatchObject(foreign);
  });

  test("with another exhibit of 0.3.0, or with no PDF", async () => {
    const [own, other] = ["note", "gain-in-db"].map((name) =>
      unzipSync(readFileSync(`test/filing/fixtures/0.3.0/${name}.zip`)),
    );
    for (const exhibit of [other["exhibit.pdf"], own["exhibit.pdf"].subarray(0, 900), new Uint8Array()])
      expect(await verifyDossier(withExhibit(own, exhibit))).toMatchObject(foreign);
  });
});

describe("signing", () => {
  test("keeps the input, the signer and the exhibit, and the same request gives the same bytes", async () => {
    expect(strFromU8(members["input/hubs.csv"])).toBe(HUB.join("\n"));
    expect(strFromU8(members["exhibit.pdf"])).toMatch(/^%PDF-/);
    expect(await verifyDossier(zip)).toMatchObject({
      result: "same",
      signOff: {
        inventory: "line/hubs.csv",
        product: "Hub",
        signer: { name: "Test signer", id: "account-1" },
        signedAt: SIGNED_AT,
      },
    });
    const again = await sign(HUB, termsWith(), { signer: { name: "Test signer", id: "account-1" } });
    expect(Buffer.compare(again.dossiers[0].zip(), zip)).toBe(0);
  });

  test.each([
    {
      lines: [...HUB, "Big,WiFi,2450,9000,0"],
      obstacle: "Big under fcc cannot be signed. Its verdict is fail.",
    },
    {
      lines: [...HUB, "Odd,WiFi,2450,lots,0"],
      obstacle: "Odd under fcc cannot be signed. Its verdict is invalid. It has an open question.",
    },
    {
      lines: [`${HEADER},Booster (dB)`, "Hub,WiFi,2450,100,2,3"],
      obstacle: "Hub under fcc cannot be signed. Its verdict is review. It has an open question.",
    },
    { lines: HUB, request: { products: ["Nothing"] }, obstacle: "line/hubs.csv has no such evaluation." },
  ])("makes no dossier at all where “$obstacle”", async ({ lines, request, obstacle }) => {
    expect(await sign(lines, termsWith(), request)).toEqual({ dossiers: [], obstacles: [obstacle] });
  });

  test.each(["=1+1", "</w:t>", "../up"])("keeps the name %s as text", async (name) => {
    const { dossiers } = await sign(
      [HEADER, `${name},${name},2450,1,0`],
      termsWith(),
      { signer: { name } },
      "..\\up:.csv",
    );
    const signed = dossiers[0].zip();
    for (const member of Object.keys(unzipSync(signed))) expect(member).toMatch(/^(\w+\/)?\w[\w-]*\.\w+$/);
    expect(await verifyDossier(signed)).toMatchObject({
      result: "same",
      signOff: { product: name, signer: { name } },
    });
  });
});

describe("a dossier verifies", () => {
  test("with its own answers, parts and limits", async () => {
    const edition = JSON.parse(limitsFile(0.5));
    const { parts } = await readParts(
      "antennas.csv",
      Buffer.from("antenna_part,frequency_mhz,gain_dbi\nA1,600-900,2\nUNUSED,600-900,9"),
    );
    const terms = termsWith({
      catalog: new Catalog([edition]),
      parts: parts!,
      answers: { columns: { Out: "power_mw" } },
    });
    const { dossiers } = await sign(
      ["product,transmitter,frequency_mhz,Out,antenna_part,rules", `Hub,LTE,700,200,A1,${edition.ruleSet}`],
      terms,
    );
    expect((await verifyDossier(dossiers[0].zip())).result).toBe("same");
    expect(strFromU8(unzipSync(dossiers[0].zip())["parts.json"])).not.toContain("UNUSED");
  });

  test("when the built-in editions have since changed", async () => {
    const today = new Catalog().inForce("fcc", "2026-01-01")!;
    const then = {
      ...today,
      general: today.general.map((band) => ({ ...band, coefficient: band.coefficient * 10 })),
    };
    // This fails under today's limits.
    const { dossiers } = await sign(
      [HEADER, "Hub,WiFi,2450,9000,0"],
      termsWith({ catalog: new Catalog([], [then]) }),
    );
    expect((await verifyDossier(dossiers[0].zip())).result).toBe("same");
  });

  test("when another tool has packed its members again", async () => {
    const repacked = zipSync({ "input/": new Uint8Array(), ...members }, { level: 0 });
    expect((await verifyDossier(repacked)).result).toBe("same");
  });

  // Never make this file again: it stands for the dossiers that users keep.
  test("as the first release that could sign wrote it", async () => {
    const stored = readFileSync(new URL("fixtures/format-1.zip", import.meta.url));
    expect(await verifyDossier(stored)).toMatchObject({
      result: "same",
      findings: [],
      signOff: { product: "IV6", signer: { name: "Test signer" } },
    });
  });
});

describe("a dossier is damaged", () => {
  const resultWith = async (changed: Record<string, Uint8Array>) =>
    (await verifyDossier(zipSync(changed, { level: 0 }))).result;

  test("by a changed byte in any member, and by every one in its manifest", async () => {
    const random = seededRandom(1);
    for (const [name, bytes] of Object.entries(members)) {
      const places =
        name === "manifest.json"
          ? [...bytes.keys()]
          : [0, Math.floor(random() * bytes.length), bytes.length - 1];
      for (const place of places) {
        expect(
          await resultWith({ ...members, [name]: bytes.with(place, bytes[place] ^ 1) }),
          `${name} at ${place}`,
        ).toBe("damaged");
      }
    }
  });

  test("by any missing member, or an added one", async () => {
    for (const name of Object.keys(members)) {
      expect(
        await resultWith(Object.fromEntries(Object.entries(members).filter(([other]) => other !== name))),
      ).toBe("damaged");
    }
    expect(await verifyDossier(zipSync({ ...members, "note.txt": new Uint8Array() }))).toMatchObject({
      result: "damaged",
      findings: ['"note.txt" is not in the manifest.'],
    });
  });

  test("by a second member of the same name", async () => {
    const twice = Buffer.from(zipSync({ "exhibit.pdX": strToU8("another"), ...members }));
    expect(
      (
        await verifyDossier(
          Buffer.from(twice.toString("latin1").replaceAll("exhibit.pdX", "exhibit.pdf"), "latin1"),
        )
      ).result,
    ).toBe("damaged");
  });

  test("if it is cut short, or is no dossier", async () => {
    for (const bytes of [zip.subarray(0, -30), new Uint8Array(), strToU8("text"), seal(new Map())]) {
      expect((await verifyDossier(bytes)).result).toBe("damaged");
    }
  });
});

describe("an intact dossier", () => {
  test.each([
    {
      what: "a ratio in its 11th digit",
      result: "same",
      change: (record: Json) => (record.worstRatio *= 1 + 1e-11),
    },
    { what: "a later release's field", result: "same", change: (record: Json) => (record.later = 1) },
    {
      what: "a ratio in its 8th digit",
      result: "differs",
      change: (record: Json) => (record.worstRatio *= 1 + 1e-8),
    },
    { what: "a row's EIRP", result: "differs", change: (record: Json) => (record.rows[0].eirpMw += 1) },
    { what: "its basis", result: "differs", change: (record: Json) => (record.basis = "exemption") },
  ])("that differs by $what gives $result", async ({ change, result }) => {
    expect((await verifyDossier(resealed("evaluation.json", change))).result).toBe(result);
  });

  test("of a later format is not called damaged", async () => {
    expect((await verifyDossier(resealed("signoff.json", (record) => (record.format = 2)))).result).toBe(
      "differs",
    );
  });
});

test("a pass cannot be signed while a question is open that holds no verdict", () => {
  expect(signingBlockers({ verdict: "pass", openQuestions: 1 })).toEqual(["It has an open question."]);
});

describe("a zip that unpacks to far more than it holds", () => {
  const bomb = zipSync({ "signoff.json": new Uint8Array(120 * 2 ** 20) }, { level: 1 });

  test("is refused by the sizes that it states", async () => {
    expect(await verifyDossier(bomb)).toMatchObject({
      result: "damaged",
      findings: ["Unpacked, it is too large to be a dossier."],
    });
  });

  test("is refused if it understates them", async () => {
    const bytes = Buffer.from(bomb);
    // The unpacked size, in the member's own header and in the directory (APPNOTE.TXT 4.3.7 and 4.3.12).
    for (const offset of [22, bytes.lastIndexOf("PK\x01\x02") + 24]) bytes.writeUInt32LE(1000, offset);
    expect(await verifyDossier(bytes)).toMatchObject({
      result: "damaged",
      findings: ["Unpacked, it is larger than its stated size."],
    });
  });
});
