import type { Filter } from "./pump.js";

/** Drops the `spare` bytes that follow each frame, as in a dump of flash. */
export function withoutSpare(frameBytes: number, spare: number): Filter {
  const period = frameBytes + spare;
  /** Where the next chunk starts in its frame. */
  let phase = 0;
  return {
    pass(chunk) {
      const kept = new Uint8Array(chunk.length);
      let length = 0;
      for (let start = -phase; start < chunk.length; start += period) {
        const part = chunk.subarray(Math.max(0, start), Math.max(0, start + frameBytes));
        kept.set(part, length);
        length += part.length;
      }
      phase = (phase + chunk.length) % period;
      return length ? [kept.subarray(0, length)] : [];
    },
    end: () => [],
  };
}
