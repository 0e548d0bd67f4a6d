import { qarySymmetric } from "errata";
import { type CIRCDecoded, decodeCIRC, encodeCIRC } from "errata/standards";
import { runsOf } from "./spiral";

export interface Damage {
  /** A flag for each frame that the scratch covers. */
  scratched: Uint8Array;
  /** The probability that dust spoils a byte. */
  dust: number;
}

export interface Playback extends CIRCDecoded {
  damaged: Uint8Array;
  /** What a player with no decoder would put out. */
  uncorrected: Int16Array;
}

/** Where each of a frame's 24 audio bytes lands on the disc. It is found by encoding three marked frames. */
function discOffsets(interleave: boolean): number[] {
  const mark = (probe: number, j: number): number => 1 + (((j + 2) ** (probe + 2) + 31 * j) % 251);
  const discs = [0, 1, 2].map((probe) =>
    encodeCIRC(
      new Int16Array(12).map((_, i) => (mark(probe, 2 * i) << 8) | mark(probe, 2 * i + 1)),
      { delays: interleave },
    ),
  );
  return Array.from({ length: 24 }, (_, j) =>
    discs[0].findIndex((_, at) => discs.every((disc, probe) => disc[at] === mark(probe, j))),
  );
}

export function playBack(disc: Uint8Array, { scratched, dust }: Damage, interleave: boolean): Playback {
  const damaged = qarySymmetric(256, dust).transmit(disc, { seed: 1 }) as Uint8Array;
  for (const { start, length } of runsOf(scratched.subarray(0, disc.length / 32)))
    damaged.set(
      qarySymmetric(256, 1).transmit(disc.subarray(32 * start, 32 * (start + length)), { seed: start }),
      32 * start,
    );
  const decoded = decodeCIRC(damaged, { delays: interleave });
  const offsets = discOffsets(interleave);
  const uncorrected = decoded.samples.map((_, i) => {
    const [base, j] = [32 * Math.floor(i / 12), 2 * (i % 12)];
    return (damaged[base + offsets[j]] << 8) | damaged[base + offsets[j + 1]];
  });
  return { ...decoded, damaged, uncorrected };
}

export function count(values: ArrayLike<number>, test: (value: number, index: number) => unknown): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) if (test(values[i], i)) total++;
  return total;
}
