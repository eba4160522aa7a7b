// Invented products. 10 W EIRP at 2,450 MHz reaches 1 mW/cm² at √(10,000 ÷ 4π) = 28.2 cm.
import { strFromU8, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { expect, it, vi } from "vitest";
import { renderWord } from "../../lib/reports/exhibit/word/render.js";
import { spotOf } from "../../lib/reports/map/drawing.js";
import { drawingOf } from "../../lib/reports/map/map.js";
import { readReport } from "../../lib/reports/pages/report-data.js";
import { compose } from "./exhibit/composed.js";
import { evaluated } from "./exhibit/evaluated.js";
import { reportOf, carriedIn } from "./pages/records.js";

const KIOSK = ["transmitter,frequency_mhz,eirp_w,distance_cm,x_cm,y_cm,z_cm", "<Radio>,2450,10,50,0,0,100"];
const judged = async (lines: string[]) => (await evaluated(lines.join("\n"))).judgement;
const reachOf = (map) => Math.max(...map.scenes[0].views[0].zones.general.flat().map(([x]) => x));

it.each([
  ["alone", [], 1],
  // 2.5 W at 20 cm is a ratio of 0.497 everywhere.
  ["beside a row with no position", ["Other,2450,2.5,20,,,"], 1 - 2500 / (4 * Math.PI * 400)],
])("draws an antenna's zone %s just beyond where it ends", async (_, others, room) => {
  const excessCm =
    reachOf((await judged([...KIOSK, ...others])).map()) - Math.sqrt(10_000 / (4 * Math.PI * room));
  expect(excessCm).toBeGreaterThan(0);
  expect(excessCm).toBeLessThan(1.5);
});

it("shades a whole view if a row with no position is over the limit by itself", async () => {
  const map = (await judged([...KIOSK, "Other,2450,6,20,,,"])).map();
  const { centre, half } = map.scenes[0].frame;
  expect(reachOf(map)).toBeCloseTo(centre[0] + half[0], 2);
});

it("draws both views at one scale, with the antenna within each", async () => {
  const { views } = drawingOf((await judged(KIOSK)).map());
  expect(views[0].pointsPerCm).toBe(views[1].pointsPerCm);
  for (const view of views) {
    const [x, y] = spotOf(view, [0, 0, 100]);
    expect([
      x > view.left,
      x < view.left + view.width,
      y > view.top,
      y < view.top + view.height,
    ]).not.toContain(false);
  }
});

it("gives Word every text of the drawing, in well-formed shapes that each have a size", async () => {
  const drawing = drawingOf((await judged(KIOSK)).map());
  const sections = [{ title: "Map", lead: "", blocks: [{ kind: "drawing", drawing }] }];
  const file = unzipSync(await renderWord({ ...(await compose(KIOSK)), sections }, null));
  const [texts, sizes] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("text", (text) => texts.push(text));
  parser.on(
    "opentag",
    ({ name, attributes: { cx, cy } }) => name === "a:ext" && sizes.push(cx.value, cy.value),
  );
  parser.write(strFromU8(file["word/document.xml"])).close();
  expect(texts).toEqual(expect.arrayContaining(drawing.shapes.flatMap(({ text }) => text ?? [])));
  expect(sizes.filter((size) => !/^[1-9]\d*$/.test(size))).toEqual([]);
});

it("carries a map in a report, and works out no more than 25", async () => {
  const judgement = await judged(KIOSK);
  const map = vi.fn().mockReturnValue(judgement.map());
  const copies = Array.from({ length: 30 }, () => ({ ...judgement, evaluation: judgement.evaluation, map }));
  const report = readReport(carriedIn([...reportOf(copies).first.render()].join("")));
  expect(report.open(report.listed[0]).map.antennas).toMatchObject([{ name: "<Radio>", rowIndexes: [0] }]);
  expect(map).toHaveBeenCalledTimes(25);
});
