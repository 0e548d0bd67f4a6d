import { availableParallelism } from "node:os";
import { range } from "../algebra/integers.js";
import type { Simulation } from "../analysis/simulation/counts.js";
import {
  type AnyOptions,
  type EncoderSimulationOptions,
  SIMULATION_OPTIONS,
  type SimulationOptions,
  type SoftSimulationOptions,
} from "../analysis/simulation/simulate.js";
import type { Backend } from "../backend/runtime/choice.js";
import type { SliceProduct } from "../backend/slices/index.js";
import type { EbN0Channel, GaussianChannel } from "../channels/gaussian.js";
import { type DecodeManyOptions, type EncodeManyOptions, planDecoding, planEncoding } from "../codes/core/arguments.js";
import { type BinaryEncoder, shapeOf } from "../codes/core/binary-encoder.js";
import { type Codec, type DecodedMany, checkCodec, engineOf } from "../codes/core/codec.js";
import { type Salvage, salvagedLength } from "../framing/core/framing.js";
import type { DecodedBytes } from "../framing/core/outcomes.js";
import { rangesWithin, readRanges } from "../framing/core/ranges.js";
import {
  DECODE_BYTES_OPTIONS,
  type DecodeBytesOptions,
  FRAMING_OPTIONS,
  type FramingOptions,
  framingFor,
  roomForEncoding,
} from "../framing/options.js";
import { Reception } from "../framing/reception.js";
import {
  type AllShards,
  type ReconstructOptions,
  type ReconstructSomeOptions,
  planParity,
  planRebuilding,
  readShards,
} from "../shards/arguments.js";
import { type Shards, shardCodeOf } from "../shards/shards.js";
import { type SoftDecodedMany, type SoftInputDecoder, isSoftInput } from "../soft/core/decoder.js";
import type { SoftDecoder } from "../soft/soft-decoder.js";
import { checkInteger, checkOptions, wrongType } from "../support/checks.js";
import { type Bytes, type Symbols, readBytes } from "../support/symbols.js";
import { part, watch } from "./arrays.js";
import { simulateInPieces } from "./simulation.js";
import { decodeSoftly } from "./soft.js";
import { addProductInStrips, multiplyInStrips } from "./strips.js";
import { Workers } from "./workers.js";

/** The size of a `Pool` and of its queue. */
export interface PoolOptions {
  /** The number of threads. The default is the number of cores. */
  workers?: number;
  /** The calls that may wait, beyond one for each worker. Any more get a `QueueFullError`. The default is 256. */
  maxQueue?: number;
}

/** How a call to a `Pool` is abandoned. */
export interface CancelOptions {
  /** Aborting it rejects the call at once, with the signal's reason. An `out` array may by then be partly filled. */
  signal?: AbortSignal;
}

/**
 * The number of items of `size` symbols in a piece. A piece should take a few milliseconds: much longer than a message
 * between threads, yet small enough to copy without stalling the event loop.
 */
function pieceCount(code: Codec | BinaryEncoder, size: number): number {
  return Math.ceil(("backend" in code && code.backend === "wasm" ? 2 ** 21 : 2 ** 16) / size);
}

/**
 * Runs the batch calls, long data, shards and simulations on worker threads. Results are those of the plain calls. Inputs are
 * read while a call runs, so leave them unchanged until it settles. An idle pool does not keep the process alive.
 *
 * @throws RangeError if `workers` or `maxQueue` is out of range.
 * @example
 * const pool = new Pool({ workers: 2 });
 * (await pool.decodeMany(dvb(), new Uint8Array(2 * 204).fill(1, 0, 3))).corrections; // => [3, 0]
 * await pool.close();
 */
export class Pool {
  readonly workers: number;
  readonly maxQueue: number;
  readonly #workers: Workers;

  constructor(options: PoolOptions = {}) {
    const { workers = availableParallelism(), maxQueue = 256 } = checkOptions("Pool", options, ["workers", "maxQueue"]);
    this.workers = checkInteger("workers", workers, 1, 1024);
    this.maxQueue = checkInteger("maxQueue", maxQueue, 0, 2 ** 24);
    this.#workers = new Workers(workers, maxQueue);
  }

  /** The calls that are running or waiting. */
  get pending(): number {
    return this.#workers.pending;
  }

  /** `code.encodeMany` */
  async encodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    code: Codec | BinaryEncoder,
    messages: ArrayLike<number>,
    options: EncodeManyOptions<Out> & CancelOptions = {},
  ): Promise<Out> {
    this.#workers.admit(checkOptions("encodeMany", options, ["out", "signal"]).signal);
    const { count, symbols, words } = planEncoding(shapeOf(code), messages, options);
    const items = pieceCount(code, code.n);
    const checkArrays = watch({ messages: symbols, out: words });
    await this.#workers.run(code, options.signal, Math.ceil(count / items), async (index, courier) => {
      checkArrays();
      const [from, to] = [part(symbols, index, items, code.k), part(words, index, items, code.n)];
      courier.reserve(from.byteLength + to.byteLength);
      const result = await courier.run("encodeMany", { messages: courier.like(from, true), words: courier.like(to) });
      checkArrays();
      to.set(result.words);
    });
    return words as Out;
  }

  /** `decoder.decodeMany`, but a test of your own cannot cross to a worker. */
  decodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    decoder: SoftDecoder,
    llrs: ArrayLike<number>,
    options?: { out?: Out } & CancelOptions,
  ): Promise<SoftDecodedMany<Out>>;
  /** The same for any decoder that `softDecoderFromJSON` can make again. */
  decodeMany<Decoder extends SoftInputDecoder>(
    decoder: Decoder,
    llrs: ArrayLike<number>,
    options?: { out?: Uint8Array | Uint16Array } & CancelOptions,
  ): Promise<ReturnType<Decoder["decodeMany"]>>;
  /** `code.decodeMany` */
  decodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    code: Codec,
    words: ArrayLike<number>,
    options?: DecodeManyOptions<Out> & CancelOptions,
  ): Promise<DecodedMany<Out>>;
  async decodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    code: Codec | SoftInputDecoder,
    words: ArrayLike<number>,
    options: DecodeManyOptions<Out> & CancelOptions = {},
  ): Promise<DecodedMany<Out>> {
    if (isSoftInput(code)) {
      this.#workers.admit(checkOptions("decodeMany", options, ["out", "signal"]).signal);
      return (await decodeSoftly(this.#workers, code, words, options.out, options.signal)) as DecodedMany<Out>;
    }
    this.#workers.admit(checkOptions("decodeMany", options, ["erased", "out", "radius", "signal"]).signal);
    const batch = planDecoding(engineOf(checkCodec(code)), words, options);
    const { words: symbols, erased: flags, messages, corrections } = batch;
    const items = pieceCount(code, code.n);
    let failures = 0;
    const checkArrays = watch({ words: symbols, erased: flags, out: messages });
    await this.#workers.run(code, options.signal, Math.ceil(corrections.length / items), async (index, courier) => {
      checkArrays();
      const [from, to] = [part(symbols, index, items, code.n), part(messages, index, items, code.k)];
      const counts = part(corrections, index, items, 1);
      courier.reserve(from.byteLength + to.byteLength + counts.byteLength + (flags ? from.length : 0));
      const result = await courier.run("decodeMany", {
        words: courier.like(from, true),
        erased: flags && courier.like(part(flags, index, items, code.n), true),
        messages: courier.like(to),
        corrections: courier.like(counts),
        radius: batch.radius,
      });
      checkArrays();
      to.set(result.messages);
      counts.set(result.corrections);
      failures += result.failures;
    });
    return { messages: messages as Out, corrections, failures };
  }

  /** `encodeBytes` */
  async encodeBytes(
    code: Codec,
    bytes: ArrayLike<number>,
    options: FramingOptions & CancelOptions = {},
  ): Promise<Bytes> {
    const { interleave, checked, signal } = checkOptions("encodeBytes", options, [...FRAMING_OPTIONS, "signal"]);
    this.#workers.admit(signal);
    const framing = framingFor(code, options);
    const data = readBytes("bytes", bytes);
    const encoded = roomForEncoding(framing, data.length);
    const frames = pieceCount(code, framing.frameBytes);
    const pieces = Math.ceil(encoded.length / framing.frameBytes / frames);
    const checkArrays = watch({ bytes: data });
    await this.#workers.run(code, signal, pieces, async (index, courier) => {
      checkArrays();
      const [from, to] = [
        part(data, index, frames, framing.dataBytes),
        part(encoded, index, frames, framing.frameBytes),
      ];
      courier.reserve(from.length + to.length);
      const result = await courier.run("encodeBytes", {
        options: { interleave, checked },
        before: index * frames,
        isLast: index === pieces - 1,
        data: courier.like(from, true),
        encoded: courier.like(to),
      });
      to.set(result.encoded);
    });
    return encoded;
  }

  /** `decodeBytes` */
  async decodeBytes(
    code: Codec,
    encoded: ArrayLike<number>,
    options: DecodeBytesOptions & CancelOptions = {},
  ): Promise<DecodedBytes> {
    checkOptions("decodeBytes", options, [...DECODE_BYTES_OPTIONS, "signal"]);
    const { interleave, checked, erasures = [], signal } = options;
    this.#workers.admit(signal);
    const reception = new Reception(code, options);
    const { framing } = reception;
    const bytes = readBytes("encoded", encoded);
    const ranges = readRanges("erasures", erasures, bytes.length);
    const data = new Uint8Array(salvagedLength(framing, bytes.length));
    const frames = pieceCount(code, framing.frameBytes);
    const size = frames * framing.frameBytes;
    const pieces = Math.max(1, Math.ceil(bytes.length / size));
    // Pieces end in any order. Each waits here until those before it have been received.
    const waiting = new Map<number, Salvage>();
    let next = 0;
    const checkArrays = watch({ encoded: bytes });
    await this.#workers.run(code, signal, pieces, async (index, courier) => {
      checkArrays();
      const [from, to] = [part(bytes, index, frames, framing.frameBytes), part(data, index, frames, framing.dataBytes)];
      courier.reserve(from.length + to.length);
      const salvage = await courier.run("decodeBytes", {
        options: { interleave, checked },
        before: index * frames,
        erased: rangesWithin(ranges, { start: index * size, end: (index + 1) * size }),
        encoded: courier.like(from, true),
        data: courier.like(to),
      });
      checkArrays();
      to.set(salvage.data);
      waiting.set(index, { ...salvage, data: to });
      for (let ready; (ready = waiting.get(next)); waiting.delete(next++)) {
        reception.take(part(bytes, next, frames, framing.frameBytes), ready, next === pieces - 1);
      }
    });
    return reception.result(data);
  }

  /** `shards.encode` */
  async encodeShards<Out extends Uint8Array = Bytes>(
    shards: Shards,
    dataShards: ArrayLike<ArrayLike<number>>,
    options: { out?: Out[] } & CancelOptions = {},
  ): Promise<Out[]> {
    const { out, signal } = checkOptions("encodeShards", options, ["out", "signal"]);
    this.#workers.admit(signal);
    const [inputs, outputs] = planParity(shardCodeOf(shards), dataShards, out);
    const [sources, targets] = [range(0, shards.data), range(shards.data, shards.data + shards.parity)];
    await multiplyInStrips(this.#workers, shards, "dataShards", { sources, targets, inputs, outputs }, signal);
    return out ?? (outputs as Out[]);
  }

  /** As the next form, but lost shards that are not among `only` stay `null`. */
  reconstructShards(
    shards: Shards,
    allShards: AllShards,
    options: ReconstructSomeOptions & CancelOptions,
  ): Promise<(Uint8Array | null)[]>;
  /** `shards.reconstruct` */
  reconstructShards(
    shards: Shards,
    allShards: AllShards,
    options?: ReconstructOptions & CancelOptions,
  ): Promise<Uint8Array[]>;
  async reconstructShards(
    shards: Shards,
    allShards: AllShards,
    options: Partial<ReconstructSomeOptions> & CancelOptions = {},
  ): Promise<(Uint8Array | null)[]> {
    const { signal } = checkOptions("reconstructShards", options, ["out", "dataOnly", "only", "signal"]);
    this.#workers.admit(signal);
    const code = shardCodeOf(shards);
    const work = planRebuilding(code, readShards(code, "allShards", allShards, code.data + code.parity, true), options);
    await multiplyInStrips(this.#workers, shards, "allShards", work, signal);
    return work.result;
  }

  /** @internal The arithmetic of a call of errata/par2 that was given this pool. */
  async addSliceProduct(product: SliceProduct, backend: Backend, signal: AbortSignal | undefined): Promise<void> {
    this.#workers.admit(signal);
    await addProductInStrips(this.#workers, product, backend, signal);
  }

  /** As the next form, on a Gaussian channel or with a decoder of ratios, which crosses to the workers as JSON. */
  simulate(
    options: (
      | (Omit<SoftSimulationOptions<GaussianChannel | EbN0Channel>, "decoder"> & { decoder?: SoftDecoder })
      | EncoderSimulationOptions
    ) &
      CancelOptions,
  ): Promise<Simulation>;
  /** `simulate`, with the same counts for any number of workers. A `decoder` function cannot cross to a worker. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- each form mirrors one of simulate
  simulate(options: Omit<SimulationOptions, "decoder"> & CancelOptions): Promise<Simulation>;
  async simulate(options: AnyOptions & CancelOptions): Promise<Simulation> {
    const { signal, ...rest } = checkOptions("simulate", options, [...SIMULATION_OPTIONS, "signal"]);
    if (rest.decoder !== undefined && !isSoftInput(rest.decoder))
      throw wrongType("decoder", "a SoftDecoder or its like, as no function can cross to a worker", rest.decoder);
    this.#workers.admit(signal);
    return simulateInPieces(this.#workers, rest, signal);
  }

  /** Stops the workers. Calls that have not settled are rejected. */
  close(): Promise<void> {
    return this.#workers.close();
  }
}
