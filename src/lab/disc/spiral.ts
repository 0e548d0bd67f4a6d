// Where each frame lies on the drawn disc, whose radius is 1. The track winds outward, as on a real one.

const INNER = 0.38;
const OUTER = 0.94;

export type Point = [x: number, y: number];
export type Line = [...from: Point, ...to: Point];

export class Spiral {
  readonly turns: number;
  /** A scratch is as wide as about four frames. */
  readonly width: number;

  constructor(readonly frames: number) {
    // Near its middle, a real disc has about 900 frames in a turn. A short recording gets fewer, so that it fills the disc.
    this.turns = Math.max(6, Math.round(frames / 900));
    this.width = (4 * Math.PI * (INNER + OUTER) * this.turns) / frames;
  }

  pointOf(frame: number): Point {
    const [radius, angle] = [
      INNER + ((OUTER - INNER) * frame) / this.frames,
      (2 * Math.PI * this.turns * frame) / this.frames,
    ];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  }

  /** A flag for each frame that a straight scratch covers. */
  under([x1, y1, x2, y2]: Line): Uint8Array {
    const [dx, dy] = [x2 - x1, y2 - y1];
    return new Uint8Array(this.frames).map((_, frame) => {
      const [x, y] = this.pointOf(frame);
      const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0));
      return Number(Math.hypot(x - x1 - along * dx, y - y1 - along * dy) < this.width / 2);
    });
  }
}

/** The line that a setting holds, in hundredths of the radius. */
export function lineOf(text: string): Line | undefined {
  const numbers = text.split("_").map((one) => Number(one) / 100);
  return numbers.length === 4 && numbers.every((one) => Math.abs(one) <= 2) ? (numbers as Line) : undefined;
}

/** The runs of flagged frames. */
export function runsOf(flags: Uint8Array): { start: number; length: number }[] {
  const runs: { start: number; length: number }[] = [];
  flags.forEach((flag, frame) => {
    if (!flag) return;
    if (flags[frame - 1]) runs[runs.length - 1].length++;
    else runs.push({ start: frame, length: 1 });
  });
  return runs;
}
