import type { Symbols } from "../../support/symbols.js";
import type { Backend } from "../runtime/choice.js";
import type { Batch, Decoded, Engine } from "./engine.js";

/** How many engines exist at a time. Each is a few kilobytes of maps and closures, beside its tables. */
const MAX_LIVE = 64;

/** The holders of those engines, oldest first. */
const live: CachedEngine[] = [];

/** Holds an engine only while it is among the last few that were made, so that a code at rest takes little memory. */
export class CachedEngine implements Engine {
  readonly backend: Backend;
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly #create: () => Engine;
  #engine: Engine | undefined;

  constructor(create: () => Engine) {
    this.#create = create;
    ({ backend: this.backend, n: this.n, k: this.k, order: this.order, packed: this.packed } = this.engine);
  }

  /** It is made again if it has been dropped. */
  get engine(): Engine {
    if (this.#engine) return this.#engine;
    this.#engine = this.#create();
    const oldest = live.push(this) > MAX_LIVE && live.shift();
    if (oldest) oldest.#engine = undefined;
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
