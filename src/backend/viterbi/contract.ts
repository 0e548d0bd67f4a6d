import type { Disagreement, Ratios } from "../../support/ratios.js";

/** The most input bits of a block, the most outputs before puncturing, and the most input bits times states. */
export const MAX_TRELLIS_BITS = 2 ** 20;
export const MAX_TRELLIS_SYMBOLS = 2 ** 21;
export const MAX_TRELLIS_NODES = 2 ** 28;

/** The greatest prior, for 64 states and two outputs of up to ±128. */
export const MAX_PRIOR = 800;

/** A state is the last input bits, newest lowest, so input u takes state s to 2s + u, less the oldest bit. It must never be changed. */
export interface Trellis {
  /** It is at least 16. A code with fewer has bits of state that no output taps. */
  readonly states: number;
  /** The bits of a state that are the code's own. */
  readonly mask: number;
  /** The outputs of a step. */
  readonly width: number;
  /** For each branch 2s + u, its outputs, with the first one lowest. */
  readonly outputs: Uint8Array;
}

/** The greatest |ratio| with which 16-bit costs cannot overflow. Every signed byte is within it. */
export function ratioLimit({ states, width }: Trellis): number {
  return Math.max(128, Math.floor(32767 / (width * (4 * Math.log2(states) + 8))));
}

/** A cost that no way from a wrong start can make up for. */
export function startPenalty(trellis: Trellis): number {
  return Math.log2(trellis.states) * trellis.width * ratioLimit(trellis) + 1;
}

/** What priors are about: each input bit, or its XOR with the one before. */
export type PriorKind = "input" | "change";

/** Viterbi's algorithm, on one block at a time. Its arrays are shared, so nothing stays there between calls of the library. */
export interface TrellisSearch {
  /** Starts on a block. Its caller then loads the ratios, and fills `priors` if it has any. */
  begin(trellis: Trellis, steps: number): void;
  /** Puts ratios at the start of `symbols`. Floats are scaled and rounded to at most ±`limit`, as by `quantise`. */
  load(ratios: Ratios, limit: number): void;
  /** A ratio for each output of each step. A way costs the sum of those where it has a 1. */
  readonly symbols: Int16Array;
  /** A ratio for each step, which a way pays in the same manner. */
  readonly priors: Int16Array;
  /** Finds the cheapest way into each state, from `start` or else from any state. Of two that tie, the one from the lower state wins. */
  forward(start?: number, priors?: PriorKind): void;
  /** The cost of that way. It serves only for comparing with others on the same block. */
  costOf(state: number): number;
  /** Puts the inputs of that way in `bits`, and returns the state in which it started. */
  traceBack(state: number): number;
  readonly bits: Uint8Array;
  /** Puts its outputs in `word`. It compares them with `symbols`. */
  compare(): Disagreement;
  readonly word: Uint8Array;
  /** Compares the start of `word` with ratios as they are, unrounded. */
  compareWith(ratios: Ratios): Disagreement;
}

/** The bits of a state whose parity a prior is about. */
export const priorTaps = (kind: PriorKind | undefined): number => (kind === "change" ? 3 : kind ? 1 : 0);
