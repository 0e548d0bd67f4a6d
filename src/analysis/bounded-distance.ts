// How often a word is past the capacity of a bounded-distance decoder. It depends on n and d alone.

import { type Field, GF } from "../algebra/field.js";
import { primeFactors } from "../algebra/integers.js";
import { type Channel, checkChannel } from "../channels/channel.js";
import { BurstChannel, UniformChannel } from "../channels/models.js";
import { checkSize } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { logBinomials, probabilityOf, times } from "./combinatorics.js";

/** The field whose elements are a channel's inputs. */
export function alphabetOf(inputs: number): Field {
  if (primeFactors(inputs).length === 1) return GF(inputs);
  throw valueError(`channel must have a prime power as its number of inputs, got ${inputs}`);
}

/** The uses of a channel that a symbol takes: one, or its m bits on a binary channel. */
export function usesPerSymbol(channel: Channel, alphabet: Pick<Field, "order">): number {
  const { inputs } = checkChannel("channel", channel);
  const { order } = alphabet;
  if (inputs === order) return 1;
  const isBinary = (order & (order - 1)) === 0;
  if (inputs === 2 && isBinary) return Math.log2(order);
  throw valueError(
    `channel must take ${isBinary && order > 2 ? "bits or " : ""}the ${order} symbols of the code, got one that takes ${inputs}`,
  );
}

/**
 * The probability of more than t wrong symbols, by dynamic programming over the channel's state and the count of wrong
 * symbols so far. Nothing is subtracted, so small results stay accurate.
 */
function burstTail(channel: BurstChannel, n: number, uses: number, t: number): number {
  checkSize("n · t on a burst channel", Math.log2(n * uses * (t + 1)), 27);
  const [goodToBad, badToGood] = channel.leaveProbabilities;
  const [goodError, badError] = channel.errorProbabilities;
  // For each state: the probabilities by count so far, while the current symbol is still right and once it is wrong.
  const [rightGood, rightBad] = channel.stationary.map((share) => new Float64Array(t + 2).fill(share, 0, 1));
  const [wrongGood, wrongBad] = [new Float64Array(t + 1), new Float64Array(t + 1)];
  for (let use = 1; use <= n * uses; use++) {
    const endsSymbol = use % uses === 0;
    for (let count = Math.min(t, Math.ceil(use / uses)); count >= 0; count--) {
      const spoiltGood = wrongGood[count] + rightGood[count] * goodError;
      const spoiltBad = wrongBad[count] + rightBad[count] * badError;
      const keptGood = rightGood[count] * (1 - goodError);
      const keptBad = rightBad[count] * (1 - badError);
      rightGood[count] = keptGood * (1 - goodToBad) + keptBad * badToGood;
      rightBad[count] = keptGood * goodToBad + keptBad * (1 - badToGood);
      wrongGood[count] = spoiltGood * (1 - goodToBad) + spoiltBad * badToGood;
      wrongBad[count] = spoiltGood * goodToBad + spoiltBad * (1 - badToGood);
      if (!endsSymbol) continue;
      rightGood[count + 1] += wrongGood[count];
      rightBad[count + 1] += wrongBad[count];
      wrongGood[count] = wrongBad[count] = 0;
    }
  }
  // Index t + 1 has accumulated every count above t.
  const tail = rightGood[t + 1] + rightBad[t + 1];
  return Math.min(1, tail);
}

/** The probability that 2e + s ≥ d in a word of n symbols. */
export function pastCapacity(channel: Channel, alphabet: Pick<Field, "order">, n: number, d: number): number {
  const uses = usesPerSymbol(channel, alphabet);
  if (channel instanceof BurstChannel) return burstTail(channel, n, uses, (d - 1) >> 1);
  if (!(channel instanceof UniformChannel)) {
    throw valueError("channel must be a symmetric, an erasure or a burst channel, got a general one");
  }
  const logMiss = times(uses, Math.log1p(-channel.hitProbability));
  return probabilityOf(
    logBinomials(n, Math.log(-Math.expm1(logMiss)), logMiss).slice(channel.erases ? d : (d + 1) >> 1),
  );
}
