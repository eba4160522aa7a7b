import { describe, expect, it } from "vitest";
import { SignOffs } from "../../lib/filing/sign-offs.js";
import { MOST_PATTERNS } from "../../lib/parts/pattern-files.js";
import { outcomesOnRecord, recordOf } from "../../lib/pipeline/publish/filing-status.js";
import { usesOf } from "../../lib/pipeline/queries/where-used.js";
import { filesIn, readShared } from "../../lib/pipeline/shared/state.js";
import { cut, lobe, planet, site } from "../parts/planet-files.js";
import { antennas, inMemory } from "./in-memory.js";

async function running(files: Record<string, string> = {}) {
  const world = inMemory({
    "inventories/a.csv": site("A", "panel"),
    "inventories/b.csv": site("B", "Other.pln"),
    "patterns/panel.txt": planet(),
    "patterns/maker/other.pln": planet(),
    ...files,
  });
  await world.run();
  const change = async (key: string, content: string) => {
    world.input.write(key, content);
    return (await world.run()).updated;
  };
  const outcome = async (name: string) => {
    const record = recordOf(await readShared(world.results), new SignOffs([]), "2026-12-01");
    return outcomesOnRecord(world.summary(name), record)[0];
  };
  const refused = async () =>
    filesIn(await readShared(world.results)).flatMap(({ key, refusedAt }) => (refusedAt ? key : []));
  return { ...world, change, outcome, refused };
}

describe("a workspace's pattern", () => {
  it("judges again only what names it, and is given as the cause", async () => {
    const { change, summary } = await running();
    expect(await change("patterns/panel.txt", `COMMENT Checked\n${planet()}`)).toBe(0);
    expect(await change("patterns/panel.txt", planet({ gain: "GAIN 18 dBi" }))).toBe(1);
    expect(summary("a.csv").changes).toMatchObject([
      { from: "pass", to: "fail", causes: [{ kind: "part", name: "panel" }] },
    ]);
    expect(["a.csv", "b.csv"].map((name) => usesOf("Panel.txt", summary(name).contents[0]))).toEqual([
      ["pattern"],
      [],
    ]);
  });

  it("is not taken for an antenna of its name, when causes are given", async () => {
    const { input, change, summary } = await running({
      "inventories/a.csv":
        site("A", "panel", { antenna_part: "panel" }) +
        site("A", "", { antenna_part: "whip", transmitter: "Second" }).split("\n")[1],
      "parts/antennas.csv": antennas({ panel: 12, whip: 0 }),
    });
    input.write("parts/antennas.csv", antennas({ panel: 12, whip: 20 }));
    await change("patterns/unused.msi", planet());
    expect(summary("a.csv").changes).toMatchObject([{ to: "fail", causes: [{ name: "whip" }] }]);
  });

  it.each([
    ["truncated", planet().slice(0, -500)],
    ["emptied", ""],
  ])("changes no verdict when it is %s, and stops only its own products being signed", async (_, broken) => {
    const { change, outcome } = await running();
    expect(await change("patterns/panel.txt", broken)).toBe(0);
    expect(await outcome("a.csv")).toMatchObject({
      verdict: "pass",
      blockers: [expect.stringContaining("patterns/panel.txt is refused")],
    });
    expect((await outcome("b.csv")).blockers).toEqual([]);
  });

  it("fails what names it if two files have its name", async () => {
    const { outcome } = await running({ "patterns/panel.msi": planet() });
    expect([(await outcome("a.csv")).verdict, (await outcome("b.csv")).verdict]).toEqual(["invalid", "pass"]);
  });

  it("may lie among notes and data sheets", async () => {
    const { refused, alerts } = await running({
      "patterns/README.txt": "Gain 15 dBi",
      "patterns/panel.pdf": "%PDF",
    });
    expect([await refused(), JSON.stringify(alerts).includes("README")]).toEqual([[], false]);
  });

  it("keeps its place when there are too many, and the surplus is refused until there is room", async () => {
    const { input, run, refused, outcome } = await running();
    const small = planet({
      horizontal: cut("HORIZONTAL", lobe(60), 90),
      vertical: cut("VERTICAL", lobe(60), 90),
    });
    for (let index = 0; index < MOST_PATTERNS - 1; index++)
      input.write(`patterns/a${1000 + index}.msi`, small);
    await run();
    expect([await refused(), (await outcome("a.csv")).blockers]).toEqual([["patterns/a1498.msi"], []]);
    await input.delete("patterns/a1000.msi", (await input.head("patterns/a1000.msi")).etag);
    await run();
    expect(await refused()).toEqual([]);
  });
});
