import { countCores } from "#threads";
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
import type { DecodeManyOptions, EncodeManyOptions } from "../codes/core/arguments.js";
import type { BinaryEncoder } from "../codes/core/binary-encoder.js";
import type { Codec, DecodedMany } from "../codes/core/codec.js";
import type { DecodedBytes } from "../framing/core/outcomes.js";
import { readRanges } from "../framing/core/ranges.js";
import {
  DECODE_BYTES_OPTIONS,
  type DecodeBytesOptions,
  FRAMING_OPTIONS,
  type FramingOptions,
} from "../framing/options.js";
import type { FrameWorkers } from "../framing/pooled.js";
import { Reception } from "../framing/reception.js";
import {
  type GivenShards,
  planParity,
  planRebuilding,
  readShards,
  type ReconstructOptions,
  type ReconstructSomeOptions,
} from "../shards/arguments.js";
import { shardCodeOf, type Shards } from "../shards/shards.js";
import { isSoftInput, type SoftDecodedMany, type SoftInputDecoder } from "../soft/core/decoder.js";
import type { SoftDecoder } from "../soft/soft-decoder.js";
import { checkInteger, checkOptions, classOf, wrongType } from "../support/checks.js";
import { type Bytes, type ByteSource, readBytes, type Symbols } from "../support/symbols.js";
import type { Filled, Unsure } from "../support/widths.js";
import { decodeInPieces, encodeInPieces } from "./calls/batches.js";
import { PooledFrames } from "./calls/frames.js";
import { simulateInPieces } from "./calls/simulation.js";
import { decodeSoftly } from "./calls/soft.js";
import { addProductInStrips, multiplyInStrips } from "./calls/strips.js";
import { CALL_OPTIONS, type CallOptions, type CancelOptions, Workers } from "./calls/workers.js";

/** The size of a `Pool` and of its queue, and where its workers come from. */
export interface PoolOptions {
  /** The number of threads. The default is the number of cores. */
  workers?: number;
  /** The calls that may wait, beyond one for each worker. Any more get a `QueueFullError`. The default is 256. */
  maxQueue?: number;
  /**
   * In a browser, the address of a copy of `errata/build/browser/worker.js`. It is for a page whose policy forbids workers
   * from `blob:` URLs. Node ignores it.
   */
  workerUrl?: string | URL;
}

/**
 * Runs the batch calls, long data, shards and simulations on Node's threads or on Web Workers. Results are those of the plain calls. Inputs are
 * read while a call runs, so leave them unchanged until it settles. An idle pool does not keep a process alive.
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
    const {
      workers = countCores(),
      maxQueue = 256,
      workerUrl,
    } = checkOptions("Pool", options, ["workers", "maxQueue", "workerUrl"]);
    if (workerUrl !== undefined && typeof workerUrl !== "string" && classOf(workerUrl) !== "URL")
      throw wrongType("workerUrl", "a string or a URL", workerUrl);
    this.workers = checkInteger("workers", workers, 1, 1024);
    this.maxQueue = checkInteger("maxQueue", maxQueue, 0, 2 ** 24);
    this.#workers = new Workers(workers, maxQueue, workerUrl?.toString());
  }

  /** The calls that are running or waiting. */
  get pending(): number {
    return this.#workers.pending;
  }

  /** `code.encodeMany` */
  encodeMany<Out extends Uint8Array = Bytes>(
    code: BinaryEncoder,
    messages: ByteSource,
    options?: EncodeManyOptions<Out> & CallOptions,
  ): Promise<Out>;
  /** The same for a codec. */
  encodeMany<Out extends Uint8Array | Uint16Array = never, S extends Bytes = Unsure>(
    code: Codec<S> | BinaryEncoder,
    messages: ByteSource,
    options?: EncodeManyOptions<Out> & CallOptions,
  ): Promise<Filled<Out, S>>;
  async encodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    code: Codec | BinaryEncoder,
    messages: ByteSource,
    options: EncodeManyOptions<Out> & CallOptions = {},
  ): Promise<Out> {
    this.#workers.admit(checkOptions("encodeMany", options, ["out", ...CALL_OPTIONS]));
    return (await encodeInPieces(this.#workers, code, messages, options)) as Out;
  }

  /** `decoder.decodeMany`, but a test of your own cannot cross to a worker. */
  decodeMany<Out extends Uint8Array | Uint16Array = never, S extends Bytes = Unsure>(
    decoder: SoftDecoder<S>,
    llrs: ArrayLike<number>,
    options?: { out?: Out } & CallOptions,
  ): Promise<SoftDecodedMany<Filled<Out, S>>>;
  /** The same for any decoder that `softDecoderFromJSON` can make again. */
  decodeMany<Decoder extends SoftInputDecoder>(
    decoder: Decoder,
    llrs: ArrayLike<number>,
    options?: { out?: Uint8Array | Uint16Array } & CallOptions,
  ): Promise<ReturnType<Decoder["decodeMany"]>>;
  /** `code.decodeMany` */
  decodeMany<Out extends Uint8Array | Uint16Array = never, S extends Bytes = Unsure>(
    code: Codec<S>,
    words: ByteSource,
    options?: DecodeManyOptions<Out> & CallOptions,
  ): Promise<DecodedMany<Filled<Out, S>>>;
  async decodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    code: Codec | SoftInputDecoder,
    words: ByteSource,
    options: DecodeManyOptions<Out> & CallOptions = {},
  ): Promise<DecodedMany<Out>> {
    if (isSoftInput(code)) {
      this.#workers.admit(checkOptions("decodeMany", options, ["out", ...CALL_OPTIONS]));
      return (await decodeSoftly(
        this.#workers,
        code,
        words as ArrayLike<number>,
        options.out,
        options,
      )) as DecodedMany<Out>;
    }
    this.#workers.admit(checkOptions("decodeMany", options, ["erased", "out", "radius", ...CALL_OPTIONS]));
    return (await decodeInPieces(this.#workers, code, words, options)) as DecodedMany<Out>;
  }

  /** `encodeBytes` */
  async encodeBytes(code: Codec, bytes: ByteSource, options: FramingOptions & CallOptions = {}): Promise<Bytes> {
    this.#workers.admit(checkOptions("encodeBytes", options, [...FRAMING_OPTIONS, ...CALL_OPTIONS]));
    const frames = new PooledFrames(this.#workers, code, options, options);
    return frames.encode(readBytes("bytes", bytes), 0, true);
  }

  /** `decodeBytes` */
  async decodeBytes(
    code: Codec,
    encoded: ByteSource,
    options: DecodeBytesOptions & CallOptions = {},
  ): Promise<DecodedBytes> {
    this.#workers.admit(checkOptions("decodeBytes", options, [...DECODE_BYTES_OPTIONS, ...CALL_OPTIONS]));
    const { erasures = [] } = options;
    const reception = new Reception(code, options);
    const bytes = readBytes("encoded", encoded);
    const erased = readRanges("erasures", erasures, bytes.length);
    const data = await new PooledFrames(this.#workers, code, options, options).decode(bytes, 0, erased, (...span) => {
      reception.take(...span);
    });
    return reception.result(data);
  }

  /** @internal The work of a stream that was given this pool. A stream bounds its own work, so a full queue does not refuse it. */
  framesFor(code: Codec, options: FramingOptions, signal: AbortSignal): FrameWorkers {
    return new PooledFrames(this.#workers, code, options, { signal });
  }

  /** `shards.encode` */
  async encodeShards<Out extends Uint8Array = Bytes>(
    shards: Shards,
    dataShards: ArrayLike<ByteSource>,
    options: { out?: Out[] } & CallOptions = {},
  ): Promise<Out[]> {
    this.#workers.admit(checkOptions("encodeShards", options, ["out", ...CALL_OPTIONS]));
    const { out } = options;
    const [inputs, outputs] = planParity(shardCodeOf(shards), dataShards, out);
    const [sources, targets] = [range(0, shards.data), range(shards.data, shards.data + shards.parity)];
    await multiplyInStrips(this.#workers, shards, "dataShards", { sources, targets, inputs, outputs }, options);
    return out ?? (outputs as Out[]);
  }

  /** As the next form, but lost shards that are not among `only` stay `null`. */
  reconstructShards(
    shards: Shards,
    allShards: GivenShards,
    options: ReconstructSomeOptions & CallOptions,
  ): Promise<(Uint8Array | null)[]>;
  /** `shards.reconstruct` */
  reconstructShards(
    shards: Shards,
    allShards: GivenShards,
    options?: ReconstructOptions & CallOptions,
  ): Promise<Uint8Array[]>;
  async reconstructShards(
    shards: Shards,
    allShards: GivenShards,
    options: Partial<ReconstructSomeOptions> & CallOptions = {},
  ): Promise<(Uint8Array | null)[]> {
    this.#workers.admit(checkOptions("reconstructShards", options, ["out", "dataOnly", "only", ...CALL_OPTIONS]));
    const code = shardCodeOf(shards);
    const work = planRebuilding(code, readShards(code, "allShards", allShards, code.data + code.parity, true), options);
    await multiplyInStrips(this.#workers, shards, "allShards", work, options);
    return work.result;
  }

  /** @internal The arithmetic of a call of errata/par2 that was given this pool. */
  async addSliceProduct(product: SliceProduct, backend: Backend, signal: AbortSignal | undefined): Promise<void> {
    this.#workers.admit({ signal });
    await addProductInStrips(this.#workers, product, backend, { signal });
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
    this.#workers.admit({ signal });
    return simulateInPieces(this.#workers, rest, signal);
  }

  /** Stops the workers. Calls that have not settled are rejected. */
  close(): Promise<void> {
    return this.#workers.close();
  }
}
