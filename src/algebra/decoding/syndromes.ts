import type { RootedCode } from "./rooted-code.js";
import { evaluateSeries } from "./series.js";

/** Sⱼ = r(β^(b+j)), from the remainder r, which is far shorter than the word. */
export function computeSyndromes(code: RootedCode, remainder: Uint16Array, syndromes: Uint16Array): void {
  const { embedding, firstRoot, rootLog, rootCount } = code;
  const { arithmetic } = code.field;
  const elements: number[] = [];
  for (let i = remainder.length - 1; i >= 0; i--) {
    elements.push(embedding.isIdentity ? remainder[i] : embedding.lift(remainder[i]));
  }
  const { units } = arithmetic;
  evaluateSeries(arithmetic, elements, (firstRoot * rootLog) % units, rootLog % units, syndromes, rootCount);
}
