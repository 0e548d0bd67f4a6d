/** A map that drops entries once their weights add up to more than a limit. */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();
  readonly #limit: number;
  readonly #weigh: (value: Value) => number;
  readonly #drops: "oldest" | "any";
  #weight = 0;

  /** Where too many entries take turns, the oldest is the next one needed. Dropping "any" one at random keeps most of them. */
  constructor(limit: number, weigh: (value: Value) => number, drops: "oldest" | "any" = "oldest") {
    this.#drops = drops;
    this.#limit = limit;
    this.#weigh = weigh;
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  /** Stores a value under a key that is not in use, and returns it. The newest entry always stays. */
  add(key: Key, value: Value): Value {
    this.#weight += this.#weigh(value);
    while (this.#weight > this.#limit && this.#entries.size) {
      const entries = this.#entries.entries();
      for (let i = this.#drops === "any" ? Math.random() * this.#entries.size : 0; i >= 1; i--) entries.next();
      const [oldKey, oldValue] = entries.next().value as [Key, Value];
      this.#weight -= this.#weigh(oldValue);
      this.#entries.delete(oldKey);
    }
    this.#entries.set(key, value);
    return value;
  }
}

function hashOf(key: readonly number[]): number {
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key[i], 0x2c1b3c6d) >> 3;
  return hash;
}

/**
 * A {@link BoundedCache} whose keys are lists of integers. Joining them into a string key would cost more than decoding
 * a short word.
 */
export class TupleCache<Value> {
  /** A hash table with linear probing: an entry is in the first slot that was free, counting up from its hash. */
  readonly #slots: BoundedCache<number, { key: readonly number[]; value: Value }>;

  constructor(limit: number, weigh: (value: Value) => number) {
    this.#slots = new BoundedCache(limit, (entry) => weigh(entry.value));
  }

  get(key: readonly number[]): Value | undefined {
    for (let slot = hashOf(key), entry; (entry = this.#slots.get(slot)); slot++) {
      let same = 0;
      while (same < key.length && key[same] === entry.key[same]) same++;
      if (same === key.length && same === entry.key.length) return entry.value;
    }
    return undefined;
  }

  add(key: readonly number[], value: Value): Value {
    let slot = hashOf(key);
    while (this.#slots.get(slot)) slot++;
    return this.#slots.add(slot, { key, value }).value;
  }
}

/** A function that makes its value on the first call, and returns the same one after that. */
export function lazy<Value>(create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: create() }).value;
}
