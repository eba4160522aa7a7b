// The drawing that `mpe map` and the exhibit have, as elements of the page.
import { h, type VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { ExposureMap } from "../../../lib/evaluation/space/exposure-map.js";
import type { Drawing } from "../../../lib/reports/map/drawing.js";
import { drawingOf } from "../../../lib/reports/map/map.js";
import { MAP_FONT, svgAttributes } from "../../../lib/reports/map/svg.js";

interface MapProps {
  readonly map: ExposureMap;
  /** What is laid over the drawing, in its own coordinates. */
  readonly overlay?: (drawing: Drawing) => VNode;
}

export function MapFigure({ map, overlay }: MapProps): VNode {
  const drawing = useMemo(() => drawingOf(map), [map]);
  const { width, height, description, shapes } = drawing;
  const viewBox = `0 0 ${width} ${height}`;
  const elements = useMemo(
    () => shapes.map((shape) => h(shape.kind, svgAttributes(shape), shape.kind === "text" && shape.text)),
    [shapes],
  );
  return (
    <div class="map-scroller" role="group" aria-label="Map" tabindex={0}>
      <div class="map">
        <svg class="drawing" viewBox={viewBox} font-family={MAP_FONT} role="img" aria-label={description}>
          {elements}
        </svg>
        {overlay && (
          <svg class="overlay" viewBox={viewBox} role="group" aria-label="Antennas to move">
            {overlay(drawing)}
          </svg>
        )}
      </div>
    </div>
  );
}
