import type { Ratios } from "../../support/ratios.js";

/** The most variables, the most bits sent, the most ones in H, and the most in one of its rows. */
export const MAX_VARIABLES = 2 ** 17;
export const MAX_EDGES = 2 ** 19;
export const MAX_CHECK_WEIGHT = 1024;

/** `length` neighbouring variables, the first of which lies at `position` of a word, and the others `step` apart. */
export type Run = [variable: number, length: number, position: number, step: number];

/** An identity matrix, shifted: check i of its layer has variable column·lifting + (i + shift) mod lifting. */
export type Circulant = [column: number, shift: number];

/** A quasi-cyclic H, and what its variables are. Any H is one, with a lifting of 1. It must never be changed. */
export interface TannerGraph {
  readonly lifting: number;
  readonly columns: number;
  /** Each is `lifting` checks. None is empty. */
  readonly layers: readonly (readonly Circulant[])[];
  /** Whether the very first check lacks its variable of the last circulant, as where an accumulator starts. */
  readonly isOpen: boolean;
  readonly wordBits: number;
  /** A variable may be sent several times, or never. A position that no run covers is always 0. */
  readonly sent: readonly Run[];
  readonly messageBits: number;
  /** These have steps of 1. */
  readonly message: readonly Run[];
  /** Variables that are known to be 0. */
  readonly fillers: readonly [start: number, count: number];
}

/**
 * A belief counts sixths of a natural logarithm. The ratios of a word are scaled so that the mean of min(|belief|, KNEE) is a
 * `target`. That mean is nearly in proportion to the information in a word. So if the target is that of a channel on which the
 * code only just works, the scale is the true one where that matters, and never so great that beliefs saturate.
 */
export const BELIEF_UNIT = 6;
export const KNEE = 27;

/** The checked ratios of some words, and the arrays for their outcome. */
export interface BeliefBatch {
  readonly ratios: Ratios;
  readonly messages: Uint8Array;
  /** Gets −1 unless every check holds and every message bit is decided. Its length is the number of words. */
  readonly corrections: Int32Array;
  readonly metrics: Float64Array;
  readonly iterations: Int32Array;
  readonly codewords?: Uint8Array;
  /** Gets the final ratio of each bit that was sent, in the scale of the input. */
  readonly posteriors?: Float32Array;
}

export type BeliefPropagation = (graph: TannerGraph, batch: BeliefBatch, maxIterations: number, target: number) => void;
