// Decoders that compare a word with every codeword. They are complete: they pick the best however far away it is.

import { checkMemoryless, type MemorylessChannel } from "../../channels/channel.js";
import { readDistribution } from "../../channels/distribution.js";
import { checkInteger, checkLength, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate, type ByteSource, differences, elementsOf, type Symbols } from "../../support/symbols.js";
import { UncorrectableError } from "../core/errors.js";
import { checkCode, forEachCodeword, log2Size, sizeOf, type SymbolCode, wordFor } from "../general/codewords.js";
import { formOf, LinearCode } from "../linear/linear-code.js";

/** The choice of a complete decoder. Of equally good codewords, it is the first that `codewords(code)` lists. */
export interface Decision {
  codeword: Symbols;
  /** The codeword's place in `codewords(code)`. */
  index: number;
  /** How many codewords are as good, this one included. */
  ties: number;
  /** Where the codeword differs from the word, ascending. */
  positions: number[];
}

/** For a linear code, a decision has the message too. */
export type DecisionFor<C extends SymbolCode> = C extends LinearCode ? Decision & { message: Symbols } : Decision;

/** One channel for all positions, or one for each. */
export type Channels = MemorylessChannel | readonly MemorylessChannel[];

/** Sums of logarithms that differ by no more than rounding are a tie. */
const TIE = 1e-11;

function checkSearchable(code: SymbolCode): void {
  checkSize("the symbols of all codewords", log2Size(code) + Math.log2(code.n), 28);
}

/** Maximises Σ score(i, codeword[i]) + bonus(index). */
function decide<C extends SymbolCode>(
  code: C,
  word: ArrayLike<number>,
  score: (i: number, symbol: number) => number,
  bonus?: (index: number) => number,
): DecisionFor<C> {
  const codeword = allocate(code.alphabet.order, code.n);
  let best = -Infinity;
  let index = 0;
  let ties = 0;
  forEachCodeword(code, (candidate, at) => {
    let total = bonus?.(at) ?? 0;
    for (let i = 0; i < candidate.length; i++) total += score(i, candidate[i]);
    if (ties && (total === best || Math.abs(total - best) <= TIE)) {
      ties++;
    } else if (!ties || total > best) {
      codeword.set(candidate);
      [best, index, ties] = [total, at, 1];
    }
  });
  if (best === -Infinity)
    throw new UncorrectableError("the word is beyond repair: no codeword can come out of the channel as this word");
  const message = code instanceof LinearCode ? { message: formOf(code).messageOf(codeword) } : {};
  return { ...message, codeword, index, ties, positions: differences(word, codeword) } as DecisionFor<C>;
}

/**
 * The codeword nearest to a word in Hamming distance. All codewords together have at most 2²⁸ symbols.
 *
 * @throws RangeError if the code is too large to search.
 * @example
 * decodeNearest(repetitionCode(3), [1, 0, 1]).codeword; // => [1, 1, 1]
 */
export function decodeNearest<C extends SymbolCode>(code: C, word: ByteSource): DecisionFor<C> {
  checkSearchable(checkCode("code", code));
  const symbols = wordFor(code, word);
  return decide(code, symbols, (i, symbol) => (symbol === symbols[i] ? 0 : -1));
}

export function checkInputs(name: string, channel: { inputs: number }, code: Pick<SymbolCode, "alphabet">): void {
  if (channel.inputs === code.alphabet.order) return;
  const hint = channel.inputs === 2 && code.alphabet.characteristic === 2 ? "; use the code's binaryImage" : "";
  throw valueError(
    `${name} must take the ${code.alphabet.order} symbols of the code, got one that takes ${channel.inputs}${hint}`,
  );
}

/** The channel of each position, checked against the code. */
export function readChannels(code: SymbolCode, channel: Channels): MemorylessChannel[] {
  const each = Array.isArray(channel);
  if (each) checkLength("channel", channel, code.n, "channels, one for each position");
  return Array.from({ length: code.n }, (_, i) => {
    const name = each ? `channel[${i}]` : "channel";
    const one = checkMemoryless(name, each ? channel[i] : channel);
    checkInputs(name, one, code);
    return one;
  });
}

function decodeByLikelihood<C extends SymbolCode>(
  code: C,
  received: ByteSource,
  channel: Channels,
  bonus?: (index: number) => number,
): DecisionFor<C> {
  checkSize("n · q, the likelihoods to tabulate,", Math.log2(code.n * code.alphabet.order), 24);
  const channels = readChannels(code, channel);
  const given = elementsOf("received", received, code.alphabet.order);
  checkLength("received", given, code.n);
  const outputs = channels.map((one, i) => checkInteger(`received[${i}]`, given[i], 0, one.outputs - 1));
  const logs = channels.map((one, i) =>
    Float64Array.from({ length: one.inputs }, (_, symbol) => Math.log(one.probability(symbol, outputs[i]))),
  );
  return decide(code, outputs, (i, symbol) => logs[i][symbol], bonus);
}

/**
 * The codeword that makes the channel's outputs most likely. The size limit is that of {@link decodeNearest}.
 *
 * @throws RangeError if the channel does not fit the code, or the code is too large to search.
 * @example
 * const channels = [0.5, 0.1, 0.1, 0.1].map((p) => binarySymmetric(p));
 * decodeML(singleParityCheckCode(4), [1, 1, 1, 0], channels).codeword; // => [0, 1, 1, 0]
 */
export function decodeML<C extends SymbolCode>(code: C, received: ByteSource, channel: Channels): DecisionFor<C> {
  checkSearchable(checkCode("code", code));
  return decodeByLikelihood(code, received, channel);
}

/**
 * The most probable codeword given the channel's outputs. `priors` are in the order of `codewords(code)`.
 *
 * @throws RangeError if `priors` is no distribution on the codewords, or the code is too large to search.
 * @example
 * decodeMAP(repetitionCode(3), [1, 1, 0], binarySymmetric(0.3), [0.9, 0.1]).codeword; // => [0, 0, 0]
 */
export function decodeMAP<C extends SymbolCode>(
  code: C,
  received: ByteSource,
  channel: Channels,
  priors: ArrayLike<number>,
): DecisionFor<C> {
  checkSearchable(checkCode("code", code));
  const weights = readDistribution("priors", priors, sizeOf(code));
  return decodeByLikelihood(code, received, channel, (index) => Math.log(weights[index]));
}
