// The capacity of a channel that has no formula, by iteration: Blahut, "Computation of channel capacity and
// rate-distortion functions" (1972), and Arimoto, "An algorithm for computing the capacity of arbitrary discrete
// memoryless channels" (1972).

import { checkSize } from "../support/checks.js";

/** log₂ of the step limit. The number of iterations cannot be predicted, so the limit is low enough to fail quickly. */
const LOG2_STEPS = 27;
/** A logarithm or a power costs as much as multiplying this many matrix entries. */
const LOGARITHM_STEPS = 12;

/** An input distribution, with D(P(· | x) ‖ P(·)) for each input x, and the mean and the greatest of those. */
interface Guess {
  weights: Float64Array;
  gains: Float64Array;
  mean: number;
  top: number;
}

/**
 * sums = matrix · vector, for a matrix that is stored by rows. Even and odd terms are summed separately, to hide the
 * latency of floating-point addition.
 */
function multiply(sums: Float64Array, matrix: Float64Array, vector: Float64Array): void {
  const width = vector.length;
  for (let i = 0, row = 0; i < sums.length; i++, row += width) {
    let even = width & 1 ? matrix[row + width - 1] * vector[width - 1] : 0;
    let odd = 0;
    for (let j = 1; j < width; j += 2) {
      even += matrix[row + j - 1] * vector[j - 1];
      odd += matrix[row + j] * vector[j];
    }
    sums[i] = even + odd;
  }
}

/**
 * Blahut–Arimoto, to within 10⁻⁹. The mean of the divergences is below the capacity, and their maximum above it. The
 * step size grows for as long as the mean improves, since the standard step converges very slowly when the capacity is
 * near zero.
 */
export function iterateCapacity(matrix: number[][]): number {
  const [inputs, outputs] = [matrix.length, matrix[0].length];
  // Tiny entries are set to zero. They do not affect the result, and their products would be slow subnormal numbers.
  const entries = Float64Array.from(matrix.flat(), (p) => (p < 1e-100 ? 0 : p));
  const transposed = entries.map((_, i) => entries[(i % inputs) * outputs + Math.floor(i / inputs)]);
  const entropies = Float64Array.from(matrix, (row) => row.reduce((sum, p) => (p ? sum - p * Math.log2(p) : sum), 0));
  const logs = new Float64Array(outputs);
  const rate = (guess: Guess): void => {
    const { weights, gains } = guess;
    multiply(logs, transposed, weights);
    for (let y = 0; y < outputs; y++) logs[y] &&= Math.log2(logs[y]);
    multiply(gains, entries, logs);
    guess.mean = 0;
    guess.top = -Infinity;
    for (let x = 0; x < inputs; x++) {
      gains[x] = -entropies[x] - gains[x];
      guess.mean += weights[x] * gains[x];
      guess.top = Math.max(guess.top, gains[x]);
    }
  };

  const uniform = (): Float64Array => new Float64Array(inputs).fill(1 / inputs);
  let [best, next] = [0, 1].map((): Guess => ({ weights: uniform(), gains: uniform(), mean: 0, top: 0 }));
  rate(best);
  const cost = inputs * outputs + LOGARITHM_STEPS * (inputs + outputs);
  for (let step = 1, steps = cost; best.top - best.mean >= 1e-9; steps += cost) {
    checkSize("the steps to find this capacity", Math.log2(steps), LOG2_STEPS);
    let total = 0;
    for (let x = 0; x < inputs; x++) {
      const factor = Math.exp(Math.LN2 * step * (best.gains[x] - best.top));
      total += next.weights[x] = Math.max(best.weights[x] * factor, 1e-200);
    }
    for (let x = 0; x < inputs; x++) next.weights[x] /= total;
    rate(next);
    const gained = next.mean > best.mean;
    if (gained || step === 1) [best, next] = [next, best];
    step = gained ? 1.5 * step : Math.max(1, step / 4);
  }
  return Math.max(0, best.mean);
}
