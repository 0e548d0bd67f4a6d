import type { Symbols } from "../../support/symbols.js";
import type { Backend } from "../runtime/choice.js";
import type { Batch, Decoded, Engine } from "./engine.js";

/** How many of the latest engines are kept. Each is a few kilobytes of maps and closures, beside its tables. */
const MAX_LATEST = 64;
/** How many more are kept that were soon needed again, as those of codes which take turns are. */
const MAX_RECURRING = 256;

const [latest, recurring]: CachedEngine[][] = [[], []];
/** Counts the engines that have been made. */
let made = 0;

/** Holds an engine only while it is new or in use, so that a code at rest takes little memory. */
export class CachedEngine implements Engine {
  readonly backend: Backend;
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly #create: () => Engine;
  #engine: Engine | undefined;
  #madeAt = -Infinity;

  constructor(create: () => Engine) {
    this.#create = create;
    ({ backend: this.backend, n: this.n, k: this.k, order: this.order, packed: this.packed } = this.engine);
  }

  /** It is made again if it has been dropped. */
  get engine(): Engine {
    if (this.#engine) return this.#engine;
    this.#engine = this.#create();
    const isRecurring = ++made - this.#madeAt <= 2 * MAX_RECURRING;
    this.#madeAt = made;
    const [list, most] = isRecurring ? [recurring, MAX_RECURRING] : [latest, MAX_LATEST];
    // Were the oldest to go, codes that take turns would each drop the one that is needed next.
    const place = isRecurring ? Math.floor(Math.random() * most) : 0;
    if (list.push(this) > most) list.splice(place, 1)[0].#engine = undefined;
    return this.#engine;
  }

  encode(messages: Symbols, words: Symbols): void {
    this.engine.encode(messages, words);
  }

  isCodeword(word: Symbols): boolean {
    return this.engine.isCodeword(word);
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    return this.engine.decode(word, erasures, radius);
  }

  decodeMany(batch: Batch): number {
    return this.engine.decodeMany(batch);
  }

  readMessages(words: Symbols, messages: Symbols): void {
    this.engine.readMessages(words, messages);
  }
}
