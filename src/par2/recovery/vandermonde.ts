// The inverse for m exponents that follow each other from e on, in m² steps and with no matrix held in memory.
//
// The remainders are Sⱼ = Σ cᵢ^(e+j)·xᵢ. Let P(z) = Π (z + cᵢ) and Qᵢ(z) = P(z) / (z + cᵢ) = Σ qᵢⱼ·zʲ. As Qᵢ is zero at every
// other constant, Σ qᵢⱼ·Sⱼ = Qᵢ(cᵢ)·cᵢᵉ·xᵢ. The division gives the qᵢⱼ from the top down: qᵢ,ⱼ₋₁ = pⱼ + cᵢ·qᵢⱼ.

import { sliceField } from "../../backend/slices/index.js";
import type { Job } from "../core/job.js";
import type { Solution } from "./eliminate.js";
import { BATCH, powersOf } from "./stripes.js";

export async function invertRun(job: Job, indices: readonly number[], e: number): Promise<Solution> {
  const { exp, log, units } = sliceField().arithmetic;
  const m = indices.length;
  const { logs } = powersOf([], indices);
  const constants = logs.map((power) => exp[power]);
  /** P's coefficients, from zᵐ down. */
  const p = new Uint16Array(m + 1).fill(1, 0, 1);
  /** The logarithm of 1 / (Qᵢ(cᵢ)·cᵢᵉ). */
  const scales = new Uint16Array(m);
  job.begin("solving", m);
  for (let i = 0; i < m; i++) {
    for (let j = i + 1; j > 0; j--) if (p[j - 1]) p[j] ^= exp[log[p[j - 1]] + logs[i]];
    // The term of cᵢ itself adds log[0], which is 0.
    let sum = logs[i] * e;
    for (let k = 0; k < m; k++) sum += log[constants[i] ^ constants[k]];
    scales[i] = units - (sum % units);
    await job.advance(1);
  }
  return {
    unknowns: indices.map((index) => [index]),
    exponents: indices.map((_, j) => e + m - 1 - j),
    *blocks() {
      const latest = new Uint16Array(m);
      for (let first = 0; first < m; first += BATCH) {
        const columns = Math.min(BATCH, m - first);
        const block = new Uint16Array(m * columns);
        for (let j = 0; j < columns; j++) {
          for (let i = 0; i < m; i++) {
            const q = (latest[i] = p[first + j] ^ (latest[i] && exp[log[latest[i]] + logs[i]]));
            block[i * columns + j] = q && exp[log[q] + scales[i]];
          }
        }
        yield block;
      }
    },
  };
}
