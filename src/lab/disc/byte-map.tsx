import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** The frames in view. */
export const WINDOW = 240;
const CELL = 6;
const ROW = 4;
/** The pixels that a finger may stray sideways while it scrolls. */
const TOUCH_SLACK = 12;

/** Each mark differs in shape as well as in colour: [CSS colour variable, x, y, width, height]. */
const MARKS = {
  damaged: ["--ink", 0, 0, 5, 3],
  corrected: ["--blue", 1, 0, 3, 3],
  erased: ["--amber", 0, 1, 6, 1.5],
  lost: ["--red", 0, 0, 6, 4],
} as const;

export type Mark = keyof typeof MARKS | undefined;

interface Props {
  label: string;
  rows: number;
  markAt: (column: number, row: number) => Mark;
  onDrag?: (first: number, count: number) => void;
}

/** A column for each frame or word in view, and a row for each of its bytes. */
export function ByteMap({ label, rows, markAt, onDrag }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const anchor = useRef(0);
  const start = useRef<[number, number] | undefined>(undefined);
  useEffect(() => {
    const draw = (): void => {
      const context = canvas.current?.getContext("2d");
      if (!context) return;
      const style = getComputedStyle(context.canvas);
      context.clearRect(0, 0, WINDOW * CELL, rows * ROW);
      for (let column = 0; column < WINDOW; column++) {
        for (let row = 0; row < rows; row++) {
          const mark = markAt(column, row);
          if (!mark) continue;
          const [colour, x, y, width, height] = MARKS[mark];
          context.fillStyle = style.getPropertyValue(colour);
          context.fillRect(column * CELL + x, row * ROW + y, width, height);
        }
      }
    };
    draw();
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", draw);
    return () => {
      scheme.removeEventListener("change", draw);
    };
  });

  const drag = (event: PointerEvent): void => {
    if (!onDrag || !canvas.current) return;
    const { left, width } = canvas.current.getBoundingClientRect();
    const column = Math.max(0, Math.min(WINDOW - 1, Math.floor(((event.clientX - left) / width) * WINDOW)));
    if (event.type === "pointerdown") {
      anchor.current = column;
      canvas.current.setPointerCapture(event.pointerId);
    }
    // A finger may be about to scroll the page, so it scratches only once it has moved sideways.
    if (event.type === "pointerdown")
      start.current = event.pointerType === "touch" ? [event.clientX, event.clientY] : undefined;
    const [dx, dy] = start.current
      ? [event.clientX - start.current[0], event.clientY - start.current[1]]
      : [Infinity, 0];
    if (Math.abs(dx) <= Math.max(TOUCH_SLACK, Math.abs(dy))) return;
    start.current = undefined;
    if (canvas.current.hasPointerCapture(event.pointerId))
      onDrag(Math.min(column, anchor.current), Math.abs(column - anchor.current) + 1);
  };
  return (
    <canvas
      ref={canvas}
      class={onDrag && "track"}
      role="img"
      aria-label={label}
      width={WINDOW * CELL}
      height={rows * ROW}
      onPointerDown={drag}
      onPointerMove={drag}
    />
  );
}
