import type { Bytes } from "../../support/symbols.js";
import type { Operations, Results, SentCode, Threads } from "./protocol.js";
import { deserializeError } from "./serialize.js";

/**
 * Carries the pieces of one call to the workers and back, one after another, in one buffer of its own. So the caller's
 * memory never leaves its thread.
 */
export class Courier {
  #used = 0;

  constructor(
    readonly threads: Threads,
    readonly code: SentCode | undefined,
    readonly signal: AbortSignal,
    public buffer = new ArrayBuffer(0),
  ) {}

  /** Starts a piece whose arrays take so many bytes in all. */
  reserve(bytes: number): void {
    // Each of up to four arrays is rounded up to a multiple of 4.
    if (this.buffer.byteLength < bytes + 16) this.buffer = new ArrayBuffer(bytes + 16);
    this.#used = 0;
  }

  /**
   * Allocates the next array in the buffer, with the type and length of `model`. With `copy`, it starts with the same
   * elements.
   */
  like<T extends Int8Array | Uint8Array | Uint16Array | Int32Array | Float32Array>(model: T, copy = false): T {
    const Wide = model instanceof Float32Array ? Float32Array : Int32Array;
    const Narrow = model instanceof Int8Array ? Int8Array : Uint8Array;
    const Kind = model.BYTES_PER_ELEMENT === 1 ? Narrow : model.BYTES_PER_ELEMENT === 2 ? Uint16Array : Wide;
    const view = new Kind(this.buffer, this.#used, model.length);
    this.#used += Math.ceil(view.byteLength / 4) * 4;
    if (copy) view.set(model);
    return view as T;
  }

  /** Allocates the next array in the buffer, of so many bytes. */
  bytes(length: number): Bytes {
    const view = new Uint8Array(this.buffer, this.#used, length);
    this.#used += Math.ceil(length / 4) * 4;
    return view;
  }

  /**
   * Runs the piece on a worker. The arrays of the result are valid only until the next piece overwrites them. It throws
   * if the call has ended meanwhile, so that nothing is written to the caller's arrays after that.
   */
  async run<Name extends keyof Operations>(operation: Name, args: Operations[Name]): Promise<Results[Name]> {
    const reply = await this.threads.run({
      operation,
      code: this.code,
      buffer: this.buffer,
      args,
    });
    this.signal.throwIfAborted();
    if ("error" in reply) throw deserializeError(reply.error);
    this.buffer = reply.buffer;
    return reply.result as Results[Name];
  }
}
