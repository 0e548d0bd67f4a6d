// Sparse systems of equations over GF(2), such as those of LDPC and fountain codes.

/** Row r has the columns entries[starts[r]] up to entries[starts[r + 1]]. */
export interface SparseRows {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** The same matrix by its columns. */
export function transposeSparse({ starts, entries }: SparseRows, columnCount: number): SparseRows {
  const ends = new Int32Array(columnCount + 1);
  for (let at = 0; at < entries.length; at++) ends[entries[at]]++;
  for (let column = 1; column <= columnCount; column++) ends[column] += ends[column - 1];
  const rows = new Int32Array(entries.length);
  for (let row = starts.length - 2; row >= 0; row--) {
    for (let at = starts[row]; at < starts[row + 1]; at++) rows[--ends[entries[at]]] = row;
  }
  return { starts: ends, entries: rows };
}

/** An order in which to solve a system by substitution. */
export interface Triangulation {
  /** Row rows[i] gives column pivots[i], from the known columns, the inactive ones and the pivots before it. */
  readonly rows: Int32Array;
  readonly pivots: Int32Array;
  /** The unknowns that had to be set aside, and the rows that are left to determine those. */
  readonly inactive: number[];
  readonly leftover: number[];
}

/**
 * Peeling with inactivation: Richardson and Urbanke, "Efficient encoding of low-density parity-check codes" (2001). A row with
 * one unknown gives it. Where there is none, a row with the fewest gives one, and its others are set aside.
 */
export function triangulate(matrix: SparseRows, unknownFlags: Uint8Array): Triangulation {
  const { starts, entries } = matrix;
  const [isUnknown, rowCount] = [unknownFlags.slice(), starts.length - 1];
  const columns = transposeSparse(matrix, isUnknown.length);
  /** The unknowns of each row, or −1 once it has given one. */
  const counts = new Int32Array(rowCount);
  /** The rows by that count. One whose count has fallen stays in the higher lists too. */
  const buckets: (number[] | undefined)[] = [];
  for (let row = rowCount - 1; row >= 0; row--) {
    for (let at = starts[row]; at < starts[row + 1]; at++) counts[row] += isUnknown[entries[at]];
    (buckets[counts[row]] ??= []).push(row);
  }

  const [rows, pivots] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  const inactive: number[] = [];
  const weightOf = (column: number): number => columns.starts[column + 1] - columns.starts[column];
  let size = 0;
  for (let least = 1; least < buckets.length;) {
    const row = buckets[least]?.pop();
    if (row === undefined) least++;
    if (row === undefined || counts[row] !== least) continue;
    counts[row] = -1;
    // Setting the heavier columns aside frees more rows.
    let pivot = -1;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = entries[at];
      if (!isUnknown[column]) continue;
      isUnknown[column] = 0;
      const isLighter = pivot < 0 || weightOf(column) < weightOf(pivot);
      if (pivot >= 0) inactive.push(isLighter ? pivot : column);
      if (isLighter) pivot = column;
      for (let i = columns.starts[column]; i < columns.starts[column + 1]; i++) {
        const other = columns.entries[i];
        if (counts[other] <= 0 || !--counts[other]) continue;
        (buckets[counts[other]] ??= []).push(other);
        least = Math.min(least, counts[other]);
      }
    }
    rows[size] = row;
    pivots[size++] = pivot;
  }
  isUnknown.forEach((flag, column) => flag && inactive.push(column));
  const leftover: number[] = [];
  counts.forEach((count, row) => count >= 0 && leftover.push(row));
  return { rows: rows.subarray(0, size), pivots: pivots.subarray(0, size), inactive, leftover };
}
