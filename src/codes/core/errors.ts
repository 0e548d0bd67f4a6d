/** The data is beyond repair. A wrong argument is never reported as this. */
export class UncorrectableError extends Error {
  override readonly name: string = "UncorrectableError";
}

/** The failure of a bounded-distance decoder with distance d, on a word with s erasures. */
export function beyondRepair(d: number, s: number): UncorrectableError {
  const errors = (d - 1 - s) >> 1;
  const reason =
    s < d
      ? `it has more than ${errors} error${errors === 1 ? "" : "s"}${s ? ` beside the ${s} erased` : ""}`
      : `${s} symbols are erased, and at most ${d - 1} can be filled`;
  return new UncorrectableError(`the word is beyond repair: ${reason}`);
}
