import { PIECE_SYMBOLS, type Symbols } from "../../support/symbols.js";
import { arraysIn } from "../engine/pieces.js";
import { type Constant, type Exports, moduleLoader } from "../runtime/instantiate.js";
import type { Factor, SeriesKernel } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";
import { applyFactor, stepsOf } from "./js.js";

/** What a step of eight terms adds, if only one of them is 1. */
function writeBinaryRow(factor: Factor, divides: boolean, term: number, row: Symbols): void {
  row[term] = 1;
  stepsOf(factor, divides)(row, 8);
  row[term] = 0;
}

/** A factor that is too long for the kernel's tables is left to JavaScript. */
function kernelIn(kernels: Exports<typeof generated>): SeriesKernel {
  const [{ buffer }, room, most] = [kernels.memory, kernels.STAGE_BYTES.value, kernels.MAX_ROW_BYTES.value];
  const viewsOf = ({ value }: Constant): Symbols[] => [
    new Uint8Array(buffer, value, room),
    new Uint16Array(buffer, value, room / 2),
  ];
  const [stages, outputs] = [viewsOf(kernels.STAGE), viewsOf(kernels.RESULTS)];
  let held: [Factor, boolean] | undefined;

  return (factor, divides, series, results) => {
    const { field, tail, terms } = factor;
    const [size, isBinary] = [tail.BYTES_PER_ELEMENT, field.order === 2];
    const rowBytes = 32 * (Math.ceil((tail.byteLength + (isBinary ? 8 : 0)) / 32) || 1);
    if (rowBytes > most) {
      applyFactor(factor, divides, series, results);
      return;
    }
    const [stage, output] = [stages[size - 1], outputs[size - 1]];
    if (held?.[0] !== factor || (isBinary && held[1] !== divides)) {
      const bits = isBinary ? 8 : field.degree;
      for (let bit = 0; bit < bits; bit++) {
        const row = arraysIn(stage, rowBytes / size, bit, bit + 1).fill(0);
        if (isBinary) writeBinaryRow(factor, divides, bit, row);
        else field.arithmetic.addMultiple(row, 0, tail, 1 << bit);
      }
      kernels.setFactor(bits, rowBytes);
      held = [factor, divides];
    }
    const piece = Math.ceil(PIECE_SYMBOLS / terms);
    for (let done = 0, total = series.length / terms; done < total; done += piece) {
      const count = Math.min(piece, total - done);
      stage.set(arraysIn(series, terms, done, done + count));
      kernels.applyFactor(count, size * terms, isBinary ? 8 : size, rowBytes, Number(divides));
      results.set(output.subarray(0, count * terms), done * terms);
    }
  };
}

export const loadSeries = /* @__PURE__ */ moduleLoader(kernelIn, binary);
