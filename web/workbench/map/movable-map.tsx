// The map of the product that is shown, with its antennas to drag and turn.
import { useSignal } from "@preact/signals";
import { compact } from "es-toolkit";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { ExposureMap } from "../../../lib/evaluation/space/exposure-map.js";
import { AXES } from "../../../lib/placement/region.js";
import type { Drawing } from "../../../lib/reports/map/drawing.js";
import { AXIS_NAMES } from "../../../lib/reports/map/lengths.js";
import { describePoint } from "../../../lib/reports/wording/index.js";
import { listed } from "../../../lib/sheets/quote.js";
import { MapFigure } from "../../shared/evaluation/map.js";
import { Name, Note } from "../../shared/layout.js";
import { Badge, figureOf } from "../../shared/verdict.js";
import type { MovableAntenna } from "../draft/antennas.js";
import { Fresh, type OfSession } from "../views/common.js";
import { KEYS_HINT } from "./gestures.js";
import { Handle } from "./handle.js";

export function MovableMap({ session }: OfSession): VNode {
  const { judging, mover } = session;
  const hintId = useId();
  const selected = useSignal<number | null>(null);
  // A new map has a new scale, so the one that a drag began on stays until the drag ends.
  const held = useSignal<ExposureMap | null>(null);
  const latest = judging.map.value.value;
  const map = held.value ?? latest;
  if (map === null) return <Note>Drawing the map…</Note>;

  const antennas = mover.antennas.value;
  const shared = {
    mover,
    hintId,
    onDrag: (isDragging: boolean) => (held.value = isDragging ? map : null),
    onSelect: (index: number | null) => (selected.value = index),
  };
  const handlesOn = ({ views }: Drawing): VNode => (
    <>
      {views.map((view, place) =>
        antennas.map((antenna, index) => (
          <Handle key={index} {...shared} {...{ antenna, index, view }} isTabStop={place === 0} />
        )),
      )}
    </>
  );
  const isCurrent = judging.map.isCurrent.value && map === latest;
  const antenna = antennas[selected.value ?? -1];
  return (
    <div class={isCurrent ? "movable" : "movable stale"}>
      <div class="readout" role="status">
        <ShownVerdict session={session} />
        {antenna && (
          <span>
            <b>
              <Name>{antenna.name}</Name>
            </b>{" "}
            {describePose(antenna)}
          </span>
        )}
      </div>
      <MapFigure map={map} overlay={handlesOn} />
      <p class="note" id={hintId}>
        {KEYS_HINT}
      </p>
    </div>
  );
}

/** The list of verdicts may have scrolled out of sight. */
function ShownVerdict({ session }: OfSession): VNode | null {
  const { verdicts, shown } = session.judging;
  const key = shown.value && evaluationKey(shown.value);
  const outcome = verdicts.value.value?.outcomes.find((each) => evaluationKey(each) === key);
  if (outcome === undefined) return null;
  return (
    <Fresh of={verdicts}>
      <b>
        <Badge verdict={outcome.verdict} /> {figureOf(outcome)}
      </b>
    </Fresh>
  );
}

function describePose({ centreCm, azimuthDeg, axes, canTurn }: MovableAntenna): string {
  const fixed = compact([
    ...AXES.map((axis) => !axes.includes(axis) && AXIS_NAMES[axis]),
    azimuthDeg !== null && !canTurn && "azimuth",
  ]);
  const aim = azimuthDeg === null ? "no azimuth" : `azimuth ${azimuthDeg}°`;
  const unchanging =
    fixed.length > 0 ? ` To change its ${listed(fixed)} here, fill that in on the sheet.` : "";
  return `${describePoint(centreCm)}, ${aim}.${unchanging}`;
}
