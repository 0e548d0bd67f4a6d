/**
 * The data is beyond repair. A wrong argument is never reported as this.
 *
 * @example
 * dvb().decode(new Uint8Array(204).fill(1, 0, 9)); // throws UncorrectableError
 */
export class UncorrectableError extends Error {
  override readonly name: string = "UncorrectableError";
}

/** The failure of a bounded-distance decoder on a word with s erasures. With a radius, the distance may be unknown. */
export function beyondRepair(code: { designDistance: number }, s: number, radius?: number): UncorrectableError {
  let reason = `no codeword lies within radius ${radius ?? 0} of it and within the code's capacity`;
  if (radius === undefined) {
    const d = code.designDistance;
    const errors = (d - 1 - s) >> 1;
    reason =
      s < d
        ? `it has more than ${errors} error${errors === 1 ? "" : "s"}${s ? ` beside the ${s} erased` : ""}`
        : `${s} symbols are erased, and at most ${d - 1} can be filled`;
  }
  return new UncorrectableError(`the word is beyond repair: ${reason}`);
}
