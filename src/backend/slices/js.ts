import { type SliceProduct, entriesOf, sliceField } from "./contract.js";

/** By logarithms. Those of an input are looked up once for all sums. */
export function addProducts({ coefficients, inputs, sums, width }: SliceProduct): void {
  const { exp, log } = sliceField().arithmetic;
  const matrix = entriesOf(coefficients);
  const [rows, columns] = [sums.length / width, inputs.length / width];
  const logs = new Int32Array(width / 2);
  for (let column = 0; column < columns; column++) {
    for (let i = 0, at = column * width; i < logs.length; i++, at += 2) {
      const symbol = inputs[at] | (inputs[at + 1] << 8);
      logs[i] = symbol ? log[symbol] : -1;
    }
    for (let row = 0; row < rows; row++) {
      const coefficient = matrix[row * columns + column];
      for (let i = 0, at = row * width, scale = log[coefficient]; coefficient && i < logs.length; i++, at += 2) {
        if (logs[i] < 0) continue;
        const product = exp[logs[i] + scale];
        sums[at] ^= product;
        sums[at + 1] ^= product >> 8;
      }
    }
  }
}
