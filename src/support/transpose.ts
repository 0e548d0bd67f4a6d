/** Transposes each of the matrices that lie end to end in `from`. */
export function transpose(
  from: ArrayLike<number>,
  to: Uint8Array | Uint16Array | Float64Array,
  rows: number,
  columns: number,
): void {
  for (let start = 0, at = 0; start < from.length; start += rows * columns) {
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) to[at++] = from[start + row * columns + column];
    }
  }
}
