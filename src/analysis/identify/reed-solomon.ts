// The generator divides every word, so in the right field its roots are common to them all, and lie in a run.

import { type Field, GF } from "../../algebra/field.js";
import { fromDigits, mod, range } from "../../algebra/integers.js";
import { Matrix } from "../../algebra/matrix.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { irreduciblePolynomials, primitivePolynomials } from "../../algebra/polynomials/irreducible.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { BasisCode } from "../../codes/derived/basis.js";
import { linearCodeOf } from "../../codes/linear/linear-code.js";
import { ccsds } from "../../standards/presets/links.js";
import type { Symbols } from "../../support/symbols.js";
import { type Finding, MIN_EVIDENCE, runsAmong } from "./findings.js";

/** More words than this add nothing to the evidence that matters. */
const MAX_RANK = 8;

function commonRoots(field: Field, words: Symbols[]): Set<number> {
  const { arithmetic } = field;
  let common = new Polynomial(field, []);
  for (const word of words) {
    common = common.gcd(new Polynomial(field, word.slice().reverse()));
    if (!common.degree) return new Set();
  }
  const { coefficients } = common;
  return new Set(range(0, field.order - 1).filter((log) => !arithmetic.evaluate(coefficients, arithmetic.exp[log])));
}

function findIn(field: Field, words: Symbols[], log2Fields: number): Finding[] {
  const n = words[0].length;
  const units = field.order - 1;
  const logs = commonRoots(field, words);
  if (!logs.size) return [];
  // A run read backwards has the negated step, so the smaller of the two stands for both.
  const steps = new Set([1]);
  for (const a of logs) for (const b of logs) if (a < b) steps.add(Math.min(b - a, mod(a - b, units)));

  const bits = Math.log2(field.order) * new Matrix(field, words.slice(0, MAX_RANK)).rank();
  const scored = [...runsAmong(logs, steps, units, n)].map((run) => {
    const unusual = Number(run.step > 1) + Number(run.first > 1);
    return { ...run, evidence: run.count * bits - log2Fields - 1 - unusual * Math.log2(units) };
  });
  const best = scored
    .filter(({ count }) => count < n)
    .sort((a, b) => b.evidence - a.evidence || a.step - b.step)
    .at(0);
  if (!best || best.evidence < MIN_EVIDENCE) return [];
  const code = new ReedSolomon({ n, k: n - best.count, field, firstRoot: best.first, rootStep: best.step });
  return [{ code, evidence: best.evidence, margin: bits - 1 }];
}

/** The degrees m worth trying. A symbol of a larger field would hardly ever stay so small. */
export function degreesFor(largest: number, n: number): number[] {
  const least = Math.max(2, 32 - Math.clz32(Math.max(largest, n)));
  return range(least, Math.max(least, 8) + 1);
}

export function findReedSolomon(words: Symbols[], largest: number): Finding[] {
  const n = words[0].length;
  const findings = degreesFor(largest, n).flatMap((m) => {
    const moduli = (m <= 8 ? irreduciblePolynomials : primitivePolynomials)(GF(2), m);
    return moduli.flatMap(({ coefficients }) =>
      findIn(GF(2 ** m, { modulus: fromDigits([...coefficients], 2) }), words, Math.log2(moduli.length)),
    );
  });
  if (largest > 255 && Math.max(largest, n) < 929) findings.push(...findIn(GF(929), words, 0));
  if (Math.max(largest, n) > 255) return findings;

  const { basis } = ccsds().toJSON();
  const conventional = words.map((word) =>
    word.map((symbol) => basis.reduce((sum, element, bit) => sum ^ ((symbol >> bit) & 1 ? element : 0), 0)),
  );
  for (const finding of findIn(GF(256, { modulus: 0x187 }), conventional, 6)) {
    findings.push({ ...finding, code: new BasisCode(linearCodeOf(finding.code), basis) });
  }
  return findings;
}
