// A lab's result over its limit, entered as it stands.
import { caveat } from "../problems/codes.js";
import type { Clause } from "../record.js";
import type { Check } from "./check.js";

const CLAUSE: Clause = {
  kind: "measured-ratio",
  name: "Measured ratio",
  quantity: "a measured figure over its limit",
  unit: "",
  citation: "the lab's report",
  mark: null,
};

const NOT_UPDATED = caveat(
  "evaluated-ratio",
  "This row's ratio is a measured result, so it is not updated when the limits change. Check it when the edition changes.",
);

export const measuredRatioCheck: Check = ({ evaluatedRatio: ratio }) => {
  if (ratio === null) return null;
  return {
    clause: CLAUSE,
    ratio,
    floor: ratio,
    stimulation: 0,
    applied: CLAUSE.kind,
    needsConfirming: false,
    caveat: NOT_UPDATED,
  };
};
