// The worst combination by EIRP and by ERP, as filings with the FCC give it.
import { EIRP_PER_ERP } from "../../../exposure/units.js";
import { formatRatio, formatSum } from "../../figures.js";
import { figure } from "../../view/columns.js";
import { radiatedColumns, scaledTo, type Power, type RowColumn } from "../../view/tables.js";
import { rowsAt } from "../../view/working.js";
import { isByDensity } from "../../wording/index.js";
import type { DocumentSection, DocumentTable } from "../document.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";
import { namingFields } from "./worst-case.js";

const BY_EIRP = "The radiated powers of the worst combination add up as follows.";
const BY_ERP =
  `ERP is EIRP / ${EIRP_PER_ERP}. The second table puts it in the place of EIRP, as some filings do. That ` +
  "understates the power density, so it is for comparison only and has no bearing on the conclusion.";

/** None unless the market files it and the worst combination has a calculated density. */
export function radiatedPowerSections(subject: Exhibited): DocumentSection[] {
  const { evaluation, view, terms, erpTable = true } = subject;
  const { worst, worstRatio, unjudgedRows } = evaluation;
  if (!terms?.showsErpTable || worst === null || view.placement || view.workings[0]?.test !== "limit")
    return [];
  const rows = rowsAt(evaluation, worst.rowIndexes);
  if (!rows.some((row) => isByDensity(evaluation, row))) return [];

  const tableBy = (power: Power): DocumentTable[] => {
    const { radiated, density, limit } = radiatedColumns(evaluation, power);
    // A measured ratio is the same by ERP as by EIRP.
    const ratio: RowColumn = figure("Ratio", undefined, (row) =>
      row.ratio === null
        ? "Not judged"
        : formatRatio(scaledTo(isByDensity(evaluation, row) ? power : "EIRP", row.ratio)),
    );
    const total = formatSum(power === "EIRP" ? worstRatio : worst.erpRatio, unjudgedRows);
    const columns = [...namingFields(subject), radiated, density, limit, { ...ratio, total }];
    return tableOf(`Worst combination by ${power}`, rows, columns, { totalLabel: "Total" });
  };
  const powers: Power[] = erpTable ? ["EIRP", "ERP"] : ["EIRP"];
  const title = `The same combination by ${powers.join(" and by ")}`;
  return [{ title, lead: erpTable ? BY_ERP : BY_EIRP, blocks: powers.flatMap(tableBy) }];
}
