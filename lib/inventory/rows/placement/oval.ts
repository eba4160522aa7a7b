// A dish's density depends on its area, which its diameter overstates if it is oval.
import type { Placement } from "../../../placement/placement.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";

/** A diameter and a size may differ by this factor, from rounding. */
const ROUNDING = 1.005;

/** Asks about a dish whose length and width give less area than its diameter does. */
export function withDishArea(placement: Placement, cells: RowCells, columns: ColumnReaders): Placement {
  const { dishDiameterCm } = placement;
  if (dishDiameterCm === null) return placement;
  const [lengthCm, widthCm] = [placement.lengthCm || dishDiameterCm, placement.widthCm || dishDiameterCm];
  if (dishDiameterCm <= ROUNDING * Math.sqrt(lengthCm * widthCm)) return placement;
  const ovalCm = Number(Math.sqrt(lengthCm * widthCm).toPrecision(4));
  const size = `${lengthCm} by ${widthCm} cm`;
  const { reading } = columns.ask(cells, columns.of("dish_diameter")[0], {
    code: "dish-oval",
    subject: `dish of ${dishDiameterCm} cm in ${size}`,
    message: `A round dish of ${dishDiameterCm} cm does not fit in the antenna's ${size}, so it was taken to be oval. If it is, enter its length, its width and a diameter of ${ovalCm} cm, which gives the same area. If it is round, leave its length and width blank.`,
    readings: { oval: `It is an oval of ${size}`, round: `It is round, and ${dishDiameterCm} cm across` },
  });
  return reading === "oval"
    ? { ...placement, lengthCm, widthCm, dishDiameterCm: ovalCm }
    : {
        ...placement,
        lengthCm: Math.max(lengthCm, dishDiameterCm),
        widthCm: Math.max(widthCm, dishDiameterCm),
      };
}
