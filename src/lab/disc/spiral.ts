// Where each frame lies on the drawn disc, whose radius is 1. The track winds outward, as on a real one.

const INNER = 0.38;
const OUTER = 0.94;

export type Point = [x: number, y: number];
/** The points that a scratch goes through. */
export type Line = Point[];

/** A scratch with more points than this ends there. */
export const MAX_POINTS = 200;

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

  /** A flag for each frame that a scratch covers. */
  under(line: Line): Uint8Array {
    return new Uint8Array(this.frames).map((_, frame) => {
      const point = this.pointOf(frame);
      return Number(line.some((to, i) => i > 0 && squaredDistance(point, line[i - 1], to) < (this.width / 2) ** 2));
    });
  }
}

/** From a point to the straight piece between two others. */
function squaredDistance(point: Point, from: Point, to: Point): number {
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2;
}

/** The line that a setting holds, in hundredths of the radius. */
export function lineOf(text: string): Line | undefined {
  const numbers = text.split("_", 2 * MAX_POINTS).map((one) => Number(one) / 100);
  if (numbers.length < 4 || numbers.length % 2 || !numbers.every((one) => Math.abs(one) <= 2)) return undefined;
  return numbers.flatMap((x, i): Line => (i % 2 ? [] : [[x, numbers[i + 1]]]));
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
