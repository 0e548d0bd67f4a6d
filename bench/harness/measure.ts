import { Bench } from "tinybench";

/** How long a contestant is timed in one turn, in milliseconds. */
export const TIME = 60;
const TURNS = 7;

export interface Trial {
  /** One round. Only this is timed. */
  run: () => void;
  /** Restores the input and spoils the output, so that each round has to do the work. */
  reset?: () => void;
  /** Throws unless the round's output is right. */
  verify: () => void;
}

/** The median seconds of a round. Every round is verified. */
export function measure({ run, reset, verify }: Trial): number {
  const bench = new Bench({ time: TIME, iterations: 3, warmupTime: TIME / 2, warmupIterations: 2, throws: true });
  bench.add("trial", run, { async: false, beforeEach: reset, afterEach: verify });
  const [{ result }] = bench.runSync();
  if (result.state !== "completed") throw new Error(`the trial ended as ${result.state}`);
  return result.latency.p50 / 1000;
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function verifyEqual(who: string, actual: ArrayBufferView, expected: ArrayBufferView): void {
  if (Buffer.compare(bytesOf(actual), bytesOf(expected))) throw new Error(`${who} gave wrong output`);
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** The least of several measurements of each, taken in turns, as whatever else the machine does can only add time. */
export function inTurns(measurements: (() => number | undefined)[], count = TURNS): (number | undefined)[] {
  const turns = Array.from({ length: count }, () => measurements.map((take) => take()));
  return measurements.map((_, i) => turns[0][i] && Math.min(...turns.flatMap((turn) => turn[i] ?? [])));
}
