/** The indices of some numbers, by a key of each. Keys and indices are in the order of their first appearance. */
export function groupIndices(numbers: ArrayLike<number>, keyOf: (number: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let i = 0; i < numbers.length; i++) {
    const key = keyOf(numbers[i]);
    if (!groups.get(key)?.push(i)) groups.set(key, [i]);
  }
  return groups;
}
