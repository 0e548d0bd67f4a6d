import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { type SliceMultiplier, entriesOf } from "./contract.js";
import { binary, relaxedBinary, type instantiate as generated } from "./generated.js";
import { PowerSums, transformWins } from "./wasm-power-sums.js";

/** Takes a product in blocks of the size that the kernel has room for. */
function multiplierOf(kernels: Exports<typeof generated>): SliceMultiplier {
  const { MAX_SUMS, MAX_INPUTS, WIDTH, STRIDE, ROW_ENTRIES, INPUTS, SUMS, COEFFICIENTS, memory } = kernels;
  const [mostRows, mostColumns, mostBytes, stride, rowEntries] = [MAX_SUMS, MAX_INPUTS, WIDTH, STRIDE, ROW_ENTRIES].map(
    ({ value }) => value,
  );
  const inputArea = new Uint8Array(memory.buffer, INPUTS.value, mostColumns * stride);
  const sumArea = new Uint8Array(memory.buffer, SUMS.value, mostRows * stride);
  const entries = new Uint16Array(memory.buffer, COEFFICIENTS.value, mostRows * rowEntries);
  let powerSums: PowerSums | undefined;

  return ({ coefficients, inputs, sums, width }) => {
    if ("logs" in coefficients && transformWins(coefficients, width)) {
      (powerSums ??= new PowerSums(kernels)).add({ coefficients, inputs, sums, width });
      return;
    }
    const matrix = entriesOf(coefficients);
    const [allRows, allColumns] = [sums.length / width, inputs.length / width];
    for (let row = 0; row < allRows; row += mostRows) {
      for (let column = 0; column < allColumns; column += mostColumns) {
        const [rows, columns] = [Math.min(mostRows, allRows - row), Math.min(mostColumns, allColumns - column)];
        for (let i = 0, from = row * allColumns + column; i < rows; i++, from += allColumns) {
          entries.set(matrix.subarray(from, from + columns), i * rowEntries);
        }
        for (let at = 0; at < width; at += mostBytes) {
          const length = Math.min(mostBytes, width - at);
          const load = (area: Uint8Array, slices: Uint8Array, first: number, count: number): void => {
            for (let i = 0, from = first * width + at; i < count; i++, from += width)
              area.set(slices.subarray(from, from + length), i * stride);
          };
          load(inputArea, inputs, column, columns);
          load(sumArea, sums, row, rows);
          kernels.addProducts(rows, columns, length);
          for (let i = 0; i < rows; i++)
            sums.set(sumArea.subarray(i * stride, i * stride + length), (row + i) * width + at);
        }
      }
    }
  };
}

export const loadSlices = /* @__PURE__ */ moduleLoader(multiplierOf, binary, relaxedBinary);
