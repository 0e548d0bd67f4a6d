import { Piscina } from "piscina";
import type { BinaryEncoder } from "../codes/core/binary-encoder.js";
import { Codec } from "../codes/core/codec.js";
import type { Code } from "../codes/general/codewords.js";
import { foundDistances } from "../codes/general/json.js";
import { Shards } from "../shards/shards.js";
import { type SoftInputDecoder, isSoftInput } from "../soft/core/decoder.js";
import { wrongType } from "../support/checks.js";
import { Courier, type Dispatch } from "./courier.js";
import { QueueFullError, WorkerError } from "./errors.js";
import type { Reply, SentCode } from "./protocol.js";

const MAX_SPARE_BYTES = 2 ** 23;

/** Runs one piece of a call. Returning false starts no further piece. */
export type Piece = (index: number, courier: Courier) => Promise<unknown>;

/** What a call works with. */
export type Subject = Code | BinaryEncoder | Shards | SoftInputDecoder;

function describe(subject: Subject): SentCode {
  const code = isSoftInput(subject) ? subject.code : subject;
  return {
    kind: subject instanceof Shards ? "shards" : isSoftInput(subject) ? "soft" : "code",
    json: JSON.stringify(subject),
    backend: "backend" in subject && subject.backend === "js" ? "js" : undefined,
    distances: code instanceof Codec ? foundDistances(code) : [],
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
  #piscina: Piscina | undefined;
  #closed = false;
  /** The calls with pieces under way. One that has failed may still have some. */
  #active = 0;

  constructor(
    readonly count: number,
    readonly maxQueue: number,
  ) {
    this.#start();
  }

  get pending(): number {
    return this.#calls.size;
  }

  /** Refuses a call that cannot start, before it costs anything. */
  admit(signal: AbortSignal | undefined): void {
    if (signal !== undefined && !(signal instanceof AbortSignal)) throw wrongType("signal", "an AbortSignal", signal);
    signal?.throwIfAborted();
    if (this.#closed) throw new Error("the pool is closed");
    if (this.pending >= this.count + this.maxQueue) {
      throw new QueueFullError(`the pool is full: ${this.count} calls are running and ${this.maxQueue} are waiting`);
    }
  }

  async run(code: Subject | undefined, signal: AbortSignal | undefined, pieces: number, piece: Piece): Promise<void> {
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
    let next = 0;
    const runCourier = async (): Promise<void> => {
      const courier = new Courier(this.#dispatch, sent, call.signal, this.#spare.pop());
      while (next < pieces) if ((await piece(next++, courier)) === false) next = pieces;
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
    for (const call of this.#calls) call.abort(new Error("the pool is closed"));
    await this.#piscina?.destroy();
  }

  #start(): Piscina {
    const piscina = new Piscina({
      filename: new URL("worker.js", import.meta.url).href,
      minThreads: this.count,
      maxThreads: this.count,
      // The flags of the main thread, such as --input-type or a loader, are not for the workers.
      execArgv: [],
      recordTiming: false,
      // Otherwise a task that finds no free worker goes to the back of the queue.
      stricterFIFO: true,
      // A second piece saves a worker from waiting for the main thread. A worker gets one only while a single call is
      // using the pool, so that no call waits behind another's piece, or dies with it.
      concurrentTasksPerWorker: 2,
      loadBalancer: (_, workers) => {
        const holding = (pieces: number): (typeof workers)[number] | undefined =>
          workers.find(({ currentUsage }) => currentUsage === pieces);
        return holding(0) ?? (this.#active === 1 ? holding(1) : undefined) ?? null;
      },
    });
    // An idle worker's death concerns no call, and it is replaced.
    piscina.on("error", () => undefined);
    // One that dies while starting is not replaced. With none left, the tasks in the queue would wait for ever.
    piscina.on("workerDestroy", () => {
      setImmediate(() => {
        if (this.#closed || this.#piscina !== piscina || piscina.threads.length) return;
        this.#piscina = undefined;
        void piscina.destroy();
      });
    });
    return (this.#piscina = piscina);
  }

  readonly #dispatch: Dispatch = async (task) => {
    try {
      return (await (this.#piscina ?? this.#start()).run(task, { transferList: [task.buffer] as never })) as Reply;
    } catch (cause) {
      throw new WorkerError(`a worker died: ${(cause as Error).message}`, { cause });
    }
  };
}
