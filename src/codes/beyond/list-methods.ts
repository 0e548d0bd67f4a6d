// The ways to find every codeword near a word, each with an estimate of its work. list.ts takes the cheapest.

import { log2Sphere, range } from "../../algebra/integers.js";
import { arraysIn, forEachPiece, scratch } from "../../backend/engine/pieces.js";
import { type Bytes, pick, type Symbols } from "../../support/symbols.js";
import { engineOf, innerWord, outerWord, partsOf } from "../core/codec.js";
import { BCH } from "../cyclic/bch.js";
import { formOf, LinearCode, linearPartsOf } from "../linear/linear-code.js";
import { generalisedOf } from "./generalised.js";
import { guruswamiSudan, planInterpolation } from "./guruswami-sudan.js";

/** About the field operations of a few seconds. */
export const LOG2_MAX_STEPS = 32;
const MAX_STEPS = 2 ** LOG2_MAX_STEPS;
/** A step of a search costs about so many of an interpolation. */
const SEARCH_WEIGHT = 8;

export interface ListMethod {
  steps: number;
  /** Visits codewords, among which are all within the radius. One may come twice, and its array may be used again. */
  run(word: Symbols, visit: (codeword: Symbols) => void): void;
}

type Planner = (code: LinearCode, radius: number) => ListMethod | undefined;

const byInterpolation: Planner = (code, radius) => {
  const generalised = code.k > 1 ? generalisedOf(code) : undefined;
  const plan = generalised && planInterpolation(generalised, radius, MAX_STEPS);
  return (
    plan && {
      steps: plan.steps,
      run: (word, visit) => {
        guruswamiSudan(generalised, word, plan).forEach(visit);
      },
    }
  );
};

/** Moves an ascending choice of positions below n on to the next, and tells whether there was one. */
function advance(choice: number[], n: number): boolean {
  let i = choice.length - 1;
  while (i >= 0 && choice[i] === n - choice.length + i) i--;
  if (i < 0) return false;
  for (choice[i++]++; i < choice.length; i++) choice[i] = choice[i - 1] + 1;
  return true;
}

/**
 * An erasure costs half as much as an error. So the code's own decoder reaches any radius below d, if 2·radius − (d − 1) of the
 * errors are erased. This tries every choice of so many positions, which is one empty choice for a radius up to t.
 */
const byErasing: Planner = (code, radius) => {
  const engine = engineOf(code);
  const { n, k, order } = engine;
  const d = linearPartsOf(code).designDistance ?? linearPartsOf(code).distance.known ?? 0;
  const count = Math.max(0, 2 * radius - (d - 1));
  // A decoder by table or search may be slow with erasures.
  if (radius >= d || (count && !partsOf(code).derivation && !(code instanceof BCH) && !generalisedOf(code)))
    return undefined;
  const trials = Math.round(2 ** log2Sphere(n, count, 2));
  const run: ListMethod["run"] = (word, visit) => {
    const choice = range(0, count);
    forEachPiece(n, trials, (start, end) => {
      const size = end - start;
      const [words, codewords] = [scratch(order, size * n), scratch(order, size * n)];
      const [erased, corrections] = [scratch(256, size * n) as Bytes, new Int32Array(size)];
      for (let at = 0; at < size * n; at += n, advance(choice, n)) {
        words.set(word, at);
        for (const position of choice) erased[at + position] = 1;
      }
      engine.decodeMany({
        words,
        erased: count ? erased : undefined,
        messages: scratch(order, size * k),
        corrections,
        codewords,
      });
      corrections.forEach((changes, i) => {
        if (changes >= 0 && changes <= radius) visit(arraysIn(codewords, n, i, i + 1));
      });
    });
  };
  return { steps: count && trials * n * (d + SEARCH_WEIGHT), run };
};

/** A codeword is fixed by k of its positions, and has at most `radius` errors there. This tries every such pattern. */
const bySearch: Planner = (code, radius) => {
  const { n, k, alphabet } = code;
  const { order, arithmetic } = alphabet;
  const depth = Math.min(radius, k);
  let patterns = 0;
  for (let weight = 0; weight <= depth && patterns < MAX_STEPS; weight++) patterns += 2 ** log2Sphere(k, weight, order);
  const run: ListMethod["run"] = (word, visit) => {
    const form = formOf(code);
    const { information, checks, parity } = form;
    const codeword = form.complete(pick(order, word, information));
    const sums = range(0, depth + 1).map(() => pick(order, codeword, checks));
    const descend = (weight: number, from: number): void => {
      let errors = weight;
      for (let j = 0; j < checks.length && errors <= radius; j++) errors += Number(sums[weight][j] !== word[checks[j]]);
      if (errors <= radius) {
        checks.forEach((position, j) => (codeword[position] = sums[weight][j]));
        visit(codeword);
      }
      for (let i = from; weight < depth && i < k; codeword[information[i]] = word[information[i++]]) {
        for (let change = 1; change < order; change++) {
          codeword[information[i]] = arithmetic.add(word[information[i]], change);
          sums[weight + 1].set(sums[weight]);
          parity.addRow(sums[weight + 1], i, change);
          descend(weight + 1, i + 1);
        }
      }
    };
    descend(0, 0);
  };
  return { steps: SEARCH_WEIGHT * (patterns * (n - k + 16) + k * (n - k)), run };
};

/** An extended code's word is no nearer to a codeword than its head is, so the list of the head holds all of its own. */
const byHead: Planner = (code, radius) => {
  const { derivation } = partsOf(code);
  const inner = derivation?.inner;
  const method = inner instanceof LinearCode && inner.n < code.n && planList(inner, radius);
  if (!method) return undefined;
  return {
    steps: method.steps,
    run(word, visit) {
      method.run(innerWord(code, word), (head) => {
        visit(outerWord(code, head));
      });
    },
  };
};

/** The cheapest way, if any is within the limit. */
export function planList(code: LinearCode, radius: number): ListMethod | undefined {
  const methods = [byErasing, byInterpolation, byHead, bySearch].flatMap((plan) => plan(code, radius) ?? []);
  return methods
    .filter(({ steps }) => steps <= MAX_STEPS)
    .sort((a, b) => a.steps - b.steps)
    .at(0);
}
