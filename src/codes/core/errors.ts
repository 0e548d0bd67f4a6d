/**
 * The data is beyond repair. A wrong argument is never reported as this.
 *
 * @example
 * dvb().decode(new Uint8Array(204).fill(1, 0, 9)); // throws UncorrectableError
 */
export class UncorrectableError extends Error {
  override readonly name: string = "UncorrectableError";
  readonly code: string = "ERRATA_UNCORRECTABLE";
  /** How many more shards, packets or recovery slices a repair needs. It is present only if more of them would help. */
  declare readonly lacking?: number;
}

/** Adds `lacking` to an error, unless it is 0. */
export function withLacking<E extends UncorrectableError>(lacking: number, error: E): E {
  if (lacking > 0) Object.assign(error, { lacking });
  return error;
}

/** The failure of a bounded-distance decoder on a word with s erasures. With a radius, the distance may be unknown. */
export function beyondRepair(
  code: { designDistance: number },
  s: number,
  radius?: number,
  knownDistance?: number,
): UncorrectableError {
  let reason = `no codeword lies within radius ${radius ?? 0} of it and within the code's capacity`;
  if (radius === undefined || 2 * radius + s >= (knownDistance ?? Infinity)) {
    const d = knownDistance ?? code.designDistance;
    const errors = (d - 1 - s) >> 1;
    reason =
      s < d
        ? `it has more than ${errors} error${errors === 1 ? "" : "s"}${s ? ` beside the ${s} erased` : ""}`
        : `${s} symbols are erased, and at most ${d - 1} can be filled`;
    if (radius !== undefined && s < d)
      reason += `. A radius can only narrow that; decodeList looks as far as ${radius}`;
  }
  return new UncorrectableError(`the word is beyond repair: ${reason}`);
}
