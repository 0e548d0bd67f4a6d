// The disc itself, which the reader scratches by dragging.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Line, MAX_POINTS, type Point, type Spiral, runsOf } from "./spiral";

interface Props {
  spiral: Spiral;
  /** A flag for each scratched frame. */
  scratched: Uint8Array;
  line: Line | undefined;
  onScratch: (line: Line) => void;
}

function pathOf(spiral: Spiral, start: number, length: number): string {
  const steps = Math.ceil((100 * length * spiral.turns) / spiral.frames);
  const points = Array.from({ length: steps + 1 }, (_, i) => spiral.pointOf(start + (length * i) / steps));
  return `M${points.map((point) => point.map((one) => one.toFixed(3)).join()).join(" ")}`;
}

export function Surface({ spiral, scratched, line, onScratch }: Props): VNode {
  const [drawn, setDrawn] = useState<Line | undefined>(undefined);
  const track = useMemo(() => pathOf(spiral, 0, spiral.frames), [spiral]);
  const drag = (event: PointerEvent): void => {
    const surface = event.currentTarget as SVGElement;
    const { left, top, width } = surface.getBoundingClientRect();
    const point = [event.clientX - left, event.clientY - top].map((one) =>
      Math.max(-1, Math.min(1, (2 * one) / width - 1)),
    ) as Point;
    if (event.type === "pointerdown") {
      surface.setPointerCapture(event.pointerId);
      setDrawn([point, point]);
    } else if (drawn) {
      // The last point follows the finger, and stays behind once it is far enough from the one before.
      const [[x, y], [lastX, lastY]] = drawn.slice(-2);
      const stays = Math.hypot(lastX - x, lastY - y) > 0.05 && drawn.length < MAX_POINTS;
      const next = [...(stays ? drawn : drawn.slice(0, -1)), point];
      setDrawn(event.type === "pointermove" ? next : undefined);
      if (event.type === "pointerup") onScratch(next);
    }
  };
  const shown = drawn ?? line;
  return (
    <svg
      class="surface"
      viewBox="-1 -1 2 2"
      role="img"
      aria-label="The disc, with its spiral track and the scratch"
      onPointerDown={drag}
      onPointerMove={drag}
      onPointerUp={drag}
      onPointerCancel={drag}
    >
      <circle r="0.99" class="metal" />
      <circle r="0.3" class="hub" />
      <circle r="0.125" class="hub" />
      <path d={track} class="groove" />
      {shown && <polyline points={shown.join(" ")} stroke-width={spiral.width} />}
      <path
        d={runsOf(scratched)
          .map(({ start, length }) => pathOf(spiral, start, length))
          .join("")}
        class="harm"
      />
    </svg>
  );
}
