// What crosses to a worker and back. All arrays of a task lie in one buffer, which is transferred there, filled,
// transferred back and used again.

import type { SimulationCounts } from "../analysis/simulate.js";
import type { Backend } from "../backend/engine.js";
import type { ChannelJSON } from "../channels/channel.js";
import type { Salvage } from "../framing/core/framing.js";
import type { ByteRange } from "../framing/core/ranges.js";
import type { FramingOptions } from "../framing/options.js";
import type { Bytes, Symbols } from "../support/symbols.js";
import type { ErrorJSON } from "./errors.js";

export interface Operations {
  encodeMany: { messages: Symbols; words: Symbols };
  decodeMany: { words: Symbols; flags: Bytes | undefined; messages: Symbols; corrections: Int32Array };
  encodeBytes: { options: FramingOptions; before: number; isLast: boolean; data: Bytes; encoded: Bytes };
  decodeBytes: { options: FramingOptions; before: number; erased: ByteRange[]; encoded: Bytes; data: Bytes };
  simulate: { channel: ChannelJSON; seed: number; firstBlock: number; words: number; maxErrors: number };
}

export interface Results {
  encodeMany: { words: Symbols };
  decodeMany: { messages: Symbols; corrections: Int32Array; failures: number };
  encodeBytes: { encoded: Bytes };
  decodeBytes: Salvage;
  simulate: SimulationCounts;
}

export interface Task<Name extends keyof Operations = keyof Operations> {
  operation: Name;
  /** The code's JSON, as text. */
  code: string;
  backend: Backend | undefined;
  buffer: ArrayBuffer;
  args: Operations[Name];
}

export type Reply<Name extends keyof Operations = keyof Operations> =
  { buffer: ArrayBuffer; result: Results[Name] } | { error: ErrorJSON };
