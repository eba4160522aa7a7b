// What moves or turns one antenna in one view of the map.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { spotOf, type DrawnView, type Spot } from "../../../lib/reports/map/drawing.js";
import { towards } from "../../../lib/reports/map/shapes.js";
import type { MovableAntenna, Pose } from "../draft/antennas.js";
import type { AntennaMover } from "../session/antenna-mover.js";
import { afterDrag, afterKey, aimedAt } from "./gestures.js";

const RADIUS = 7.5;
const KNOB = { radius: 4.5, length: 26 } as const;
/** A click that slips by less than this moves nothing. */
const SLIP_POINTS = 2;

interface HandleProps {
  readonly mover: AntennaMover;
  readonly antenna: MovableAntenna;
  readonly index: number;
  readonly view: DrawnView;
  /** One view is enough for the keyboard, which reaches every axis from it. */
  readonly isTabStop: boolean;
  readonly hintId: string;
  readonly onDrag: (isDragging: boolean) => void;
  readonly onSelect: (index: number | null) => void;
}

type Pointing = PointerEvent & { readonly currentTarget: SVGGraphicsElement };
type Follow = (from: Spot, to: Spot) => Pose;

export function Handle(props: HandleProps): VNode {
  const { mover, antenna, index, view, isTabStop, hintId, onDrag, onSelect } = props;
  const handle = useRef<SVGGElement>(null);
  const drag = useRef<((event: PointerEvent) => void) | null>(null);

  const start = (event: Pointing, follow: Follow): void => {
    // Taken once, as the page may shift under the pointer when the verdict changes.
    const toDrawing = event.currentTarget.getScreenCTM()?.inverse();
    if (event.button !== 0 || !toDrawing) return;
    const spotAt = ({ clientX, clientY }: PointerEvent): Spot => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toDrawing);
      return [x, y];
    };
    const from = spotAt(event);
    let hasLeft = false;
    drag.current = (moved) => {
      const to = spotAt(moved);
      hasLeft ||= Math.hypot(to[0] - from[0], to[1] - from[1]) >= SLIP_POINTS;
      if (hasLeft) mover.move(index, follow(from, to));
    };
    event.currentTarget.setPointerCapture(event.pointerId);
    handle.current?.focus({ preventScroll: true });
    mover.release();
    onDrag(true);
  };
  const end = (): void => {
    drag.current = null;
    mover.release();
    onDrag(false);
  };
  const cancel = (): void => {
    mover.cancel();
    end();
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === "Escape") cancel();
    const pose = event.ctrlKey || event.metaKey || event.altKey ? null : afterKey(antenna, view, event);
    if (pose === null) return;
    event.preventDefault();
    mover.move(index, pose);
  };
  const leave = (): void => {
    mover.release();
    onSelect(null);
  };

  const [x, y] = spotOf(view, antenna.centreCm);
  const isPlan = view.axes[1] === 1;
  const [knobX, knobY] = towards([x, y], (((antenna.azimuthDeg ?? 0) - 90) * Math.PI) / 180, KNOB.length);
  return (
    <g
      ref={handle}
      class="handle"
      role="application"
      aria-roledescription="movable antenna"
      aria-label={`${antenna.name}, ${view.name}`}
      aria-describedby={hintId}
      tabindex={isTabStop ? 0 : -1}
      onKeyDown={press}
      onFocus={() => onSelect(index)}
      onBlur={leave}
      onPointerMove={(event) => drag.current?.(event)}
      onPointerUp={end}
      onPointerCancel={cancel}
    >
      {isPlan && antenna.canTurn && (
        <>
          <path d={`M${x} ${y}L${knobX} ${knobY}`} />
          <circle
            class="knob"
            cx={knobX}
            cy={knobY}
            r={KNOB.radius}
            onPointerDown={(event) => start(event, (_, to) => aimedAt(antenna, view, to))}
          />
        </>
      )}
      <circle
        class="grip"
        cx={x}
        cy={y}
        r={RADIUS}
        onPointerDown={(event) => start(event, (from, to) => afterDrag(antenna, view, from, to))}
      />
    </g>
  );
}
