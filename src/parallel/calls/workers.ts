import { PlatformThreads } from "#threads";
import { distancesWithin } from "../../codes/json.js";
import { Shards } from "../../shards/shards.js";
import { isSoftInput } from "../../soft/core/decoder.js";
import { wrongType } from "../../support/checks.js";
import { Courier } from "../core/courier.js";
import { poolClosed, QueueFullError } from "../core/errors.js";
import type { SentCode, Subject, Threads } from "../core/protocol.js";

const MAX_SPARE_BYTES = 2 ** 23;

/** How a call to a `Pool` is abandoned. */
export interface CancelOptions {
  /** Aborting it rejects the call at once, with the signal's reason. An `out` array may by then be partly filled. */
  signal?: AbortSignal;
}

/** How a call to a `Pool` is followed and abandoned. */
export interface CallOptions extends CancelOptions {
  /** It is called after each piece of the work, with the share that is done, up to 1. */
  onProgress?: (progress: { fraction: number }) => void;
}

export const CALL_OPTIONS = ["signal", "onProgress"] as const;

/** Runs one piece of a call. Returning false starts no further piece. */
export type Piece = (index: number, courier: Courier) => Promise<unknown>;

function describe(subject: Subject): SentCode {
  const code = isSoftInput(subject) ? subject.code : subject;
  return {
    kind: subject instanceof Shards ? "shards" : isSoftInput(subject) ? "soft" : "code",
    json: JSON.stringify(subject),
    backend: "backend" in subject && subject.backend === "js" ? "js" : undefined,
    distances: distancesWithin(code),
  };
}

/** Admits calls up to a limit, and feeds their pieces to the threads a few at a time, so that calls take turns. */
export class Workers {
  readonly #calls = new Set<AbortController>();
  /**
   * Buffers of finished couriers. They are reused, as the page faults of new ones would cost a quarter as much as the
   * decoding.
   */
  readonly #spare: ArrayBuffer[] = [];
  readonly #threads: Threads;
  #closed = false;
  /** The calls with pieces under way. One that has failed may still have some. */
  #active = 0;

  constructor(
    readonly count: number,
    readonly maxQueue: number,
    workerUrl: string | undefined,
  ) {
    this.#threads = new PlatformThreads({ count, workerUrl, hasOneCall: () => this.#active === 1 });
  }

  get pending(): number {
    return this.#calls.size;
  }

  /** Refuses a call that cannot start, before it costs anything. */
  admit({ signal, onProgress }: CallOptions): void {
    if (onProgress !== undefined && typeof onProgress !== "function")
      throw wrongType("onProgress", "a function", onProgress);
    if (signal !== undefined && !(signal instanceof AbortSignal)) throw wrongType("signal", "an AbortSignal", signal);
    signal?.throwIfAborted();
    if (this.#closed) throw poolClosed();
    if (this.pending >= this.count + this.maxQueue) {
      throw new QueueFullError(`the pool is full: ${this.count} calls are running and ${this.maxQueue} are waiting`);
    }
  }

  async run(
    code: Subject | undefined,
    { signal, onProgress }: CallOptions,
    pieces: number,
    piece: Piece,
  ): Promise<void> {
    if (this.#closed) throw poolClosed();
    const sent = code && describe(code);
    const call = new AbortController();
    const cancel = (): void => {
      call.abort(signal?.reason);
    };
    const aborted = new Promise<never>((_, reject) => {
      call.signal.addEventListener("abort", () => {
        reject(call.signal.reason as Error);
      });
    });
    let [next, done] = [0, 0];
    const runCourier = async (): Promise<void> => {
      const courier = new Courier(this.#threads, sent, call.signal, this.#spare.pop());
      while (next < pieces) {
        if ((await piece(next++, courier)) === false) next = pieces;
        onProgress?.({ fraction: ++done / pieces });
        call.signal.throwIfAborted();
      }
      if (this.#spare.length < 2 * this.count && courier.buffer.byteLength <= MAX_SPARE_BYTES)
        this.#spare.push(courier.buffer);
    };

    signal?.addEventListener("abort", cancel);
    this.#calls.add(call);
    this.#active++;
    // With two couriers for each thread, one has a piece ready while the other copies its result out.
    const couriers = Array.from({ length: Math.min(pieces, 2 * this.count) }, runCourier);
    const settled = Promise.allSettled(couriers).then(() => this.#active--);
    try {
      await Promise.race([Promise.all(couriers), aborted]);
      if (!pieces) onProgress?.({ fraction: 1 });
    } finally {
      signal?.removeEventListener("abort", cancel);
      // A cancelled call keeps its place until its pieces have left the queue, or the queue would have no bound.
      if (call.signal.aborted) void settled.then(() => this.#calls.delete(call));
      else this.#calls.delete(call);
      call.abort();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const call of this.#calls) call.abort(poolClosed());
    await this.#threads.close();
  }
}
