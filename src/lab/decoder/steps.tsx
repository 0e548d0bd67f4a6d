import { BCH, type FailureReason, type LinearCode, Polynomial, SyndromeTable, traceDecode } from "errata";
import type { VNode } from "preact";
import { Table } from "../ui/table";

export type Step = [title: string, explanation: string, figures?: VNode];

const REASONS: Record<FailureReason, string> = {
  tooManyErasures: "There are more erasures than syndromes to solve for them.",
  locatorTooLong: "The locator claims more errors than the code can correct.",
  missingRoots: "The locator has fewer roots in the word than its degree, so no pattern of so few errors fits.",
  valueOutsideAlphabet: "An error value is not in this code's alphabet.",
  notACodeword: "The corrected word is still not a codeword.",
};

function algebraicSteps(code: BCH, word: number[], erasures: number[]): Step[] {
  const trace = traceDecode(code, word, { erasures });
  const show = (coefficients: number[]): string => String(new Polynomial(code.field, coefficients));
  const steps: Step[] = [
    [
      "Syndromes",
      `The word, as a polynomial over ${code.field.name}, at each root of the generator. A codeword gives only zeros.`,
      <Table head={["Root", "Syndrome"]} rows={trace.syndromes.map((value, i) => [trace.syndromePoints[i], value])} />,
    ],
  ];
  if (trace.iterations.length) {
    steps.push([
      "Berlekamp–Massey",
      "The locator Λ(x) predicts each syndrome from those before it, and is updated at each discrepancy.",
      <Table
        head={["Syndrome", "Discrepancy", "Λ(x)"]}
        rows={trace.iterations.map(({ index, discrepancy, locator }) => [index + 1, discrepancy, show(locator)])}
      />,
    ]);
  }
  if (trace.roots.length) {
    steps.push([
      "Chien search",
      "Every position is tried. Those at which Λ(x) is zero are the damaged ones.",
      <Table head={["Position", "Root of Λ(x)"]} rows={trace.roots.map(({ position, root }) => [position, root])} />,
    ]);
  }
  if (trace.values.length) {
    steps.push([
      "Forney",
      `The evaluator Ω(x) = ${show(trace.evaluator)} and the derivative of Λ(x) give the error value at each position.`,
      <Table
        head={["Position", "Received", "Error"]}
        rows={trace.values.map((value, i) => [trace.roots[i].position, word[trace.roots[i].position], value])}
      />,
    ]);
  }
  if (trace.failure) steps.push(["Failure", REASONS[trace.failure]]);
  return steps;
}

function tableSteps(code: LinearCode, word: number[], erasures: number[]): Step[] {
  const syndrome = code.syndrome(word).join("");
  const first: Step = ["Syndrome", `The word times Hᵀ is ${syndrome}. A codeword gives only zeros.`];
  if (erasures.length) {
    return [
      first,
      ["Erasures", "The decoder looks for the one way to fill the erased places that makes the syndrome zero."],
    ];
  }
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
