// The messages to a worker and back. All arrays of a task lie in one buffer, which is transferred there, filled,
// transferred back and used again.

import type { SimulationCounts } from "../../analysis/simulation/counts.js";
import type { Stretch } from "../../analysis/simulation/simulate.js";
import type { Batch } from "../../backend/engine/engine.js";
import type { Backend } from "../../backend/runtime/choice.js";
import type { SliceProduct } from "../../backend/slices/index.js";
import type { ChannelJSON } from "../../channels/channel.js";
import type { GaussianJSON } from "../../channels/gaussian.js";
import { BinaryEncoder } from "../../codes/core/binary-encoder.js";
import type { DecodedMany } from "../../codes/core/codec.js";
import type { Code } from "../../codes/general/codewords.js";
import type { Salvage } from "../../framing/core/framing.js";
import type { ByteRange } from "../../framing/core/ranges.js";
import type { DecodeBytesOptions, FramingOptions } from "../../framing/options.js";
import { Shards } from "../../shards/shards.js";
import type { SoftInputDecoder } from "../../soft/core/decoder.js";
import type { Bytes, Symbols } from "../../support/symbols.js";
import type { SerializedError } from "./serialize.js";

export interface Operations {
  encodeMany: { messages: Symbols; words: Symbols };
  decodeMany: Batch;
  encodeBytes: { options: FramingOptions; before: number; isLast: boolean; data: Bytes; encoded: Bytes };
  decodeBytes: { options: DecodeBytesOptions; before: number; erased: ByteRange[]; encoded: Bytes; data: Bytes };
  simulate: Stretch & { channel: ChannelJSON | GaussianJSON };
  /** The pieces of the shards lie end to end. */
  multiplyShards: { sources: number[]; targets: number[]; inputs: Bytes; outputs: Bytes };
  decodeSoftly: { ratios: Float32Array | Int8Array };
  addSliceProduct: SliceProduct & { backend: Backend };
}

export interface Results {
  decodeSoftly: DecodedMany<Uint8Array | Uint16Array>;
  addSliceProduct: { sums: Uint8Array };
  encodeMany: { words: Symbols };
  decodeMany: { messages: Symbols; corrections: Int32Array; failures: number };
  encodeBytes: { encoded: Bytes };
  decodeBytes: Salvage;
  simulate: SimulationCounts;
  multiplyShards: { outputs: Bytes };
}

/** What a call works with. */
export type Subject = Code | BinaryEncoder | Shards | SoftInputDecoder;

/** What a worker needs to make a code that behaves as the caller's does. */
export interface SentCode {
  kind: "code" | "shards" | "soft";
  /** The code's JSON, as text. */
  json: string;
  backend: Backend | undefined;
  /** Those of `foundDistances`. */
  distances: number[];
}

export interface Task<Name extends keyof Operations = keyof Operations> {
  operation: Name;
  /** PAR2 has none. */
  code: SentCode | undefined;
  buffer: ArrayBuffer;
  args: Operations[Name];
}

export type Reply<Name extends keyof Operations = keyof Operations> =
  { buffer: ArrayBuffer; result: Results[Name] } | { error: SerializedError };

/** The threads of one platform. "#threads" is node/threads.ts or web/threads.ts, by the `imports` of package.json. */
export interface Threads {
  /** Sends a task to any free worker. It rejects with a `WorkerError` if that worker dies. */
  run(task: Task): Promise<Reply>;
  close(): Promise<void>;
}

export interface ThreadOptions {
  count: number;
  workerUrl: string | undefined;
  /** Whether a single call is using the pool. */
  hasOneCall: () => boolean;
}
