// What the decoder does, step by step, with each formula and its values. The last step, its result, is in page.tsx.

import {
  BCH,
  type FailureReason,
  type LinearCode,
  Polynomial,
  ReedSolomon,
  SyndromeTable,
  type Trace,
  traceDecode,
} from "errata";
import type { VNode } from "preact";
import { Formula, Working } from "../ui/formula";
import { Table } from "../ui/table";
import { polynomial, power, sum, termsOf } from "./notation";

export type Step = [title: string, explanation: string, figures?: VNode];

const REASONS: Record<FailureReason, string> = {
  tooManyErasures: "There are more erasures than syndromes to solve for them.",
  locatorTooLong: "The locator claims more errors than the code can correct.",
  missingRoots: "The locator has fewer roots in the word than its degree, so no pattern of so few errors fits.",
  valueOutsideAlphabet: "An error value is not in this code's alphabet.",
  notACodeword: "The corrected word is still not a codeword.",
};

/** X, the element that stands for a position. It is the power of the roots' ratio that multiplies that symbol. */
function locationOf(code: BCH, position: number): number {
  const { field, n, rootStep, shortenedBy } = code;
  const scale = code instanceof ReedSolomon ? 1 : (field.order - 1) / (n + shortenedBy);
  return field.exp(rootStep * scale * (n - 1 - position));
}

function syndromeStep({ field }: BCH, { word, syndromes, syndromePoints }: Trace): Step {
  const coefficients = [...word].reverse();
  const lines = syndromePoints.map((point, j) => {
    const terms = coefficients.flatMap((symbol, i) =>
      symbol ? power(field, field.mul(symbol, field.pow(point, i))) : [],
    );
    return `S_${j + 1} = r(${power(field, point)}) = ${sum(terms.reverse())} = ${power(field, syndromes[j])}`;
  });
  return [
    "Syndromes",
    `Read the word as a polynomial r(x), with the first symbol on the highest power. Every element of ${field.name} but 0 is a power of α, and adding is XOR. ` +
      `A codeword is zero at the ${syndromes.length} roots of the code's generator, so the values there, called syndromes, depend on the damage alone.`,
    <Working lines={[`r(x) = ${sum(termsOf(field, coefficients).reverse())}`, ...lines]} />,
  ];
}

function locatorStep(code: BCH, { syndromes, iterations, erasures, erasureLocator }: Trace): Step {
  const { field } = code;
  const factors = erasures.map((position) => `(${polynomial(field, [1, locationOf(code, position)])})`).join("");
  const lines = [
    erasures.length
      ? `Start from the erasures: Λ(x) = ${erasures.length > 1 ? `${factors} = ` : ""}${polynomial(field, erasureLocator)}`
      : "Start from Λ(x) = 1",
  ];
  let before = erasureLocator;
  for (const { index, discrepancy, locator } of iterations) {
    const used = before.flatMap((coefficient, i) => (coefficient && i <= index ? [i] : []));
    const names = used.map((i) => `${i ? `Λ_${i}·` : ""}S_${index + 1 - i}`);
    const values = used.map((i) => `${i ? `${power(field, before[i])}·` : ""}${power(field, syndromes[index - i])}`);
    const change = Array.from(
      { length: Math.max(before.length, locator.length) },
      (_, i) => (before.at(i) ?? 0) ^ (locator.at(i) ?? 0),
    );
    lines.push(
      `Δ = ${[...new Set([sum(names), sum(values), power(field, discrepancy)])].join(" = ")}` +
        (discrepancy
          ? `, so add ${polynomial(field, change)} to get Λ(x) = ${polynomial(field, locator)}`
          : ", so Λ(x) stays"),
    );
    before = locator;
  }
  return [
    "Berlekamp–Massey",
    "Find the locator Λ(x), a polynomial with a root for each damaged position. Its coefficients Λ_i predict each syndrome from those before it. " +
      "Where the prediction is off by a discrepancy Δ, add a shifted multiple of an earlier Λ(x) that cancels Δ.",
    <Working lines={lines} />,
  ];
}

function searchStep(code: BCH, { word, locator }: Trace): Step {
  const { field } = code;
  const lambda = new Polynomial(field, locator);
  return [
    "Chien search",
    `Position i stands for the element X = ${power(field, locationOf(code, code.n - 2))} to the power ${code.n - 1} − i. Try every position: the damaged ones have Λ(1/X) = 0.`,
    <>
      <Working lines={[`Λ(x) = ${polynomial(field, locator)}`]} />
      <ol class="symbols tries">
        {word.map((_, position) => {
          const point = field.inv(locationOf(code, position));
          const value = lambda.evaluate(point);
          return (
            <li class={value ? undefined : "wrong"}>
              <small>Position {position}</small> <Formula text={`Λ(${power(field, point)}) = ${power(field, value)}`} />
            </li>
          );
        })}
      </ol>
    </>,
  ];
}

function valueStep({ field, firstRoot }: BCH, { word, syndromes, locator, evaluator, roots, values }: Trace): Step {
  const derivative = locator.slice(1).map((coefficient, i) => (i % 2 ? 0 : coefficient));
  const at = (coefficients: number[], point: number): string =>
    power(field, new Polynomial(field, coefficients).evaluate(point));
  const exponent = String(1 - firstRoot).replace("-", "−");
  const lines = roots.map(({ position, location, root }, i) => {
    const [name, factor] =
      firstRoot === 1
        ? ["", ""]
        : [firstRoot ? `X^{${exponent}}·` : "X·", `${power(field, field.pow(location, 1 - firstRoot))}·`];
    const point = power(field, root);
    return (
      `Position ${position}: e = ${name}Ω(${point}) / Λ′(${point}) = ${factor}${at(evaluator, root)} / ${at(derivative, root)} = ${power(field, values[i])}, ` +
      `which is ${values[i]}. The symbol becomes ${word[position]} XOR ${values[i]} = ${word[position] ^ values[i]}.`
    );
  });
  const head = [
    `S(x) = ${polynomial(field, syndromes)}`,
    `Ω(x) = Λ(x)·S(x) mod x^${locator.length - 1} = ${polynomial(field, evaluator)}`,
    `Λ′(x) = ${polynomial(field, derivative)}`,
  ];
  return [
    "Forney",
    "Find how wrong each of those symbols is. The error e is the ratio of the evaluator Ω(x) to the locator's derivative Λ′(x), at the root.",
    <Working lines={[...head, ...lines]} />,
  ];
}

function algebraicSteps(code: BCH, word: number[], erasures: number[]): Step[] {
  const trace = traceDecode(code, word, { erasures });
  const { failure, locator, values } = trace;
  const steps = [syndromeStep(code, trace)];
  if (locator.length > 1) steps.push(locatorStep(code, trace));
  if (locator.length > 1 && failure !== "locatorTooLong") steps.push(searchStep(code, trace));
  if (values.length) steps.push(valueStep(code, trace));
  if (failure) steps.push(["Failure", REASONS[failure]]);
  return steps;
}

function tableSteps(code: LinearCode, word: number[], erasures: number[]): Step[] {
  const syndrome = code.syndrome(word).join("");
  const columns = code.parityCheckMatrix().transpose().toRows();
  const terms = word.flatMap((bit, i) => (bit ? columns[i].join("") : []));
  const first: Step = [
    "Syndrome",
    "Add up, by XOR, the columns of the parity-check matrix H at which the word r has a 1. A codeword gives only zeros, so this syndrome depends on the damage alone.",
    <Working lines={[`s = r·H^T = ${terms.length > 1 ? `${sum(terms)} = ` : ""}${syndrome}`]} />,
  ];
  if (erasures.length)
    return [
      first,
      ["Erasures", "The decoder looks for the one way to fill the erased places that makes the syndrome zero."],
    ];
  const rows = Array.from(new SyndromeTable(code), (coset) => [coset.syndrome.join(""), coset.leader.join("")]);
  const leader = rows.find(([one]) => one === syndrome)?.[1] ?? "";
  return [
    first,
    [
      "Syndrome table",
      `The lightest error with the syndrome ${syndrome} is ${leader}, so that is taken away.`,
      <Table head={["Syndrome", "Error"]} rows={rows} />,
    ],
  ];
}

export function stepsOf(code: LinearCode, word: number[], erasures: number[]): Step[] {
  return code instanceof BCH ? algebraicSteps(code, word, erasures) : tableSteps(code, word, erasures);
}
