import { countBits, log2Sphere } from "../../../algebra/integers.js";
import { PackedMatrix } from "../packed-matrix.js";
import type { SystematicForm } from "../systematic-form.js";
import { searchDistance } from "./search.js";

/** The steps that the search takes before it leaves the code to `searchDistance`, with its limits. */
const MAX_STEPS = 2 ** 26;
/** About how many steps it costs to store a syndrome. */
const STORING_STEPS = 256;

/** Visits the XOR of every choice of `left` limbs from `first` on. */
function forEachSum(limbs: Int32Array, sum: number, first: number, left: number, visit: (sum: number) => void): void {
  for (let i = first; i <= limbs.length - left; i++) {
    if (left === 1) visit(sum ^ limbs[i]);
    else forEachSum(limbs, sum ^ limbs[i], i + 1, left - 1, visit);
  }
}

/** The syndrome of an error at each position of a binary code with n − k of at most 32. */
export function columnsOf(form: SystematicForm): Int32Array {
  const { products } = new PackedMatrix(form.parityCheckMatrix().transpose());
  return new Int32Array(form.n).map((_, i) => products[2 * i + 1]);
}

/** The rounds of {@link searchDistance}, some thirty times faster for a binary code whose syndromes fit a limb. */
export function searchPackedDistance(form: SystematicForm, limit: number): number {
  const { n, k, alphabet, information } = form;
  if (alphabet.order > 2 || n - k > 32) return searchDistance(form, limit);
  const columns = columnsOf(form);
  const parities = Int32Array.from(information, (position) => columns[position]);
  const odd = Number(parities.every((parity) => countBits(parity) % 2));
  const weights = new Map([[0, 0]]);
  let best = Math.min(n - k + 1, limit);
  for (let byMessage = 1, byError = 1, steps = 0; byMessage <= k;) {
    const least = Math.max(byMessage, 2 * byError - 1);
    if (least + (least & odd) >= best) break;
    const [messageSteps, errorSteps] = [
      2 ** log2Sphere(k, byMessage, 2),
      STORING_STEPS * 2 ** log2Sphere(n, byError, 2),
    ];
    if ((steps += Math.min(messageSteps, errorSteps)) > MAX_STEPS) return searchDistance(form, limit);
    if (messageSteps <= errorSteps) {
      const weight = byMessage++;
      forEachSum(parities, 0, 0, weight, (parity) => (best = Math.min(best, weight + countBits(parity))));
    } else {
      const weight = byError++;
      forEachSum(columns, 0, 0, weight, (syndrome) => {
        const other = weights.get(syndrome);
        if (other === undefined) weights.set(syndrome, weight);
        else best = Math.min(best, weight + other);
      });
    }
  }
  return best;
}
