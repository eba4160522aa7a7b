// A product whose antennas have positions: its map, its worst point and its boundary.
import type { VNode } from "preact";
import { ANTENNA_COLUMNS, BOUNDARY_COLUMNS, placementViewOf } from "../../../lib/reports/view/placement.js";
import { AXES_NOTE } from "../../../lib/reports/wording/index.js";
import { Card, Note, Notice, type Parent } from "../layout.js";
import { Table } from "../lists.js";
import type { OfEvaluation } from "./row-name.js";

/** Its child is the map. */
interface InSpaceProps extends OfEvaluation, Parent {
  /** Wraps all but the map. */
  readonly frame?: (facts: VNode) => VNode;
}

export function InSpace({ evaluation, frame = (facts) => facts, children }: InSpaceProps): VNode | null {
  const view = placementViewOf(evaluation);
  if (view === null) return null;
  const { worstPoint, wideBound, asOnePoint, remarks, antennas, boundaries, boundaryNote } = view;
  const facts = (
    <>
      <p>{[worstPoint, ...remarks, asOnePoint].join(" ")}</p>
      {wideBound && <Notice>{wideBound}</Notice>}
      {boundaries.length > 0 && (
        <Table label="Boundary" columns={BOUNDARY_COLUMNS} items={boundaries} stacks />
      )}
      <Note>{boundaryNote}</Note>
      <Table label="Antennas" columns={ANTENNA_COLUMNS} items={antennas} atFirst={12} stacks />
      <Note>{AXES_NOTE}</Note>
    </>
  );
  return (
    <Card class="in-space" title="Antennas in space">
      {children}
      {frame(facts)}
    </Card>
  );
}
