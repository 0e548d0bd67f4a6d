/** The indices of some numbers, by a key of each. Keys and indices are in the order of their first appearance. */
export function groupIndices(numbers: ArrayLike<number>, keyOf: (number: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let i = 0; i < numbers.length; i++) {
    const key = keyOf(numbers[i]);
    if (!groups.get(key)?.push(i)) groups.set(key, [i]);
  }
  return groups;
}

/** Some items, by a key of each. Keys and items are in the order of their first appearance. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
