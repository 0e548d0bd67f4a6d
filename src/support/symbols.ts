import { MAX_LENGTH, checkCount, checkLength, classOf, lengthOf, notInRange, wrongType } from "./checks.js";
import { valueError } from "./errors.js";

/** Bytes as Errata returns them: on a plain `ArrayBuffer`, as `Blob` and `fetch` require. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Symbols as Errata returns them: a `Uint8Array`, or a `Uint16Array` for fields above 256. */
export type Symbols = Bytes | Uint16Array<ArrayBuffer>;

/** Symbols or bytes as Errata takes them. An `ArrayBuffer` or a `DataView` is read as bytes, so not for fields above 256. */
export type ByteSource = ArrayLike<number> | ArrayBufferLike | DataView;

/** Options, of which the one named takes bytes in any form. */
export type WithBytes<Options, Name extends keyof Options> = Omit<Options, Name> & { [Key in Name]?: ByteSource };

/** A batch that needs working arrays is processed in pieces of about this many symbols. */
export const PIECE_SYMBOLS = 65536;

/** An array of fewer elements than this is read one at a time, as making a `DataView` would cost more than it saves. */
export const MIN_VIEWED = 200;

export function viewOf({ buffer, byteOffset, byteLength }: Symbols): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function bytesOf(symbols: Symbols): Bytes {
  return symbols instanceof Uint8Array
    ? symbols
    : new Uint8Array(symbols.buffer, symbols.byteOffset, symbols.byteLength);
}

/** Four bytes as one 32-bit limb, lowest first. */
export const limbAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

export function setLimb(bytes: Uint8Array, at: number, limb: number): void {
  for (let j = 0; j < 4; j++) bytes[at + j] = limb >> (8 * j);
}

/** One byte from eight bits that lie a byte each in two 32-bit limbs, lowest first. The product moves them together. */
export function gatherBits(low: number, high: number): number {
  return Math.imul(low | (high << 4), 0x01020408) >>> 24;
}

export function allocate(order: number, length: number): Symbols {
  return order > 256 ? new Uint16Array(length) : new Uint8Array(length);
}

export const isMemory = (value: unknown): value is ArrayBufferLike | DataView =>
  typeof value === "object" &&
  (value as Partial<ArrayLike<unknown>> | null)?.length === undefined &&
  /^(DataView|(Shared)?ArrayBuffer)$/.test(classOf(value));

/** The bytes of an `ArrayBuffer` or a `DataView`, with no copy. Anything else is returned as it is, still unchecked. */
export function elementsOf<T>(name: string, source: T | ArrayBufferLike | DataView, order = 256): T | Bytes {
  if (order > 256 || !isMemory(source)) return source as T;
  try {
    const view = ArrayBuffer.isView(source) ? source : new DataView(source);
    return new Uint8Array(view.buffer as ArrayBuffer, view.byteOffset, view.byteLength);
  } catch {
    throw wrongType(name, "memory that is not detached", source);
  }
}

/** A checked copy of an array of symbols below `order`. */
export function copySymbols(name: string, source: ByteSource, order: number, maxLength?: number): Symbols {
  const values = elementsOf(name, source, order);
  const symbols = allocate(order, lengthOf(name, values, undefined, maxLength));
  for (let i = 0; i < symbols.length; i++) {
    const value: unknown = values[i];
    if (typeof value !== "number" || value >>> 0 !== value || value >= order) {
      throw notInRange(`${name}[${i}]`, value, 0, order - 1);
    }
    symbols[i] = value;
  }
  return symbols;
}

/** Checked symbols to read from. An array of the right type is used as it is, with no copy, whatever its buffer. */
export function readSymbols(name: string, source: ByteSource, order: number): Symbols {
  const values = elementsOf(name, source, order);
  const native = order > 256 ? values instanceof Uint16Array : values instanceof Uint8Array;
  // An empty array may be a detached one, so it takes the path with all the checks.
  const isReady = native && values.length && values.length <= MAX_LENGTH && allBelow(values as Symbols, order);
  return isReady ? (values as Symbols) : copySymbols(name, values, order);
}

/** As {@link readSymbols}, for an array that must have a given length. */
export function readWord(name: string, source: ByteSource, length: number, order: number, unit?: string): Symbols {
  const values = elementsOf(name, source, order);
  checkLength(name, values, length, unit);
  return readSymbols(name, values, order);
}

function allBelow(symbols: Symbols, order: number): boolean {
  if (order === 256 || order === 65536) return true;
  if (symbols.length > 1024 && (order & (order - 1)) === 0) return unionOfBits(symbols) < order;
  for (let i = 0; i < symbols.length; i++) if (symbols[i] >= order) return false;
  return true;
}

/** The OR of all symbols, taken 16 bytes at a time between the unaligned ends. */
function unionOfBits(symbols: Symbols): number {
  const size = symbols.BYTES_PER_ELEMENT;
  const head = (-symbols.byteOffset & 3) / size;
  const blocks = Math.floor((symbols.byteLength - head * size) / 16);
  const limbs = new Int32Array(symbols.buffer, symbols.byteOffset + head * size, blocks * 4);
  let union = 0;
  for (let i = limbs.length - 4; i >= 0; i = (i - 4) | 0)
    union |= limbs[(i + 3) | 0] | limbs[(i + 2) | 0] | limbs[(i + 1) | 0] | limbs[i];
  union = (union | (union >>> 16)) & 0xffff;
  if (size === 1) union = (union | (union >>> 8)) & 0xff;
  for (let i = 0; i < head; i++) union |= symbols[i];
  for (let i = head + (blocks * 16) / size; i < symbols.length; i++) union |= symbols[i];
  return union;
}

/**
 * Checks and returns the caller's `out` array, which must not overlap the `inputs`, or allocates one if it is absent.
 */
export function outputFor(
  name: string,
  out: Uint8Array | Uint16Array | undefined,
  order: number,
  length: number,
  inputs: Record<string, unknown>,
): Symbols {
  if (out === undefined) return allocate(order, checkCount(name, length));
  const type = order > 256 ? Uint16Array : Uint8Array;
  if (!ArrayBuffer.isView(out) || !(out instanceof type || classOf(out) === type.name)) {
    throw wrongType(name, `a ${type.name}`, out);
  }
  checkLength(name, out, length);
  const { buffer } = out;
  for (const inputName in inputs) {
    const input = inputs[inputName];
    if (!ArrayBuffer.isView(input) || (input.buffer !== buffer && buffer instanceof ArrayBuffer)) continue;
    const start = Math.max(input.byteOffset, out.byteOffset);
    const shared = Math.min(input.byteOffset + input.byteLength, out.byteOffset + out.byteLength) - start;
    if (shared > 0 && isSameMemory(buffer, input.buffer, start)) {
      throw valueError(`${name} must not overlap ${inputName}, but they share ${shared} bytes`);
    }
  }
  return out as Symbols;
}

/**
 * Two SharedArrayBuffer objects may share the same memory. Only a write reveals that, so this flips a bit through one,
 * reads it through the other, and flips it back.
 */
function isSameMemory(output: ArrayBufferLike, input: ArrayBufferLike, at: number): boolean {
  const flipAndRead = (): number => {
    new Uint8Array(output)[at] ^= 1;
    return new Uint8Array(input)[at];
  };
  return output === input || flipAndRead() !== flipAndRead();
}

/**
 * Checks one flag for each of the `length` elements of the argument named `flagged`. With `isMask`, each flag is a bit
 * mask for one byte, so booleans are refused.
 */
export function readFlags(
  name: string,
  values: ArrayLike<number | boolean>,
  length: number,
  flagged: string,
  isMask = false,
): Bytes {
  checkLength(name, values, length, `${isMask ? "bytes, like" : "flags, one for each symbol of"} ${flagged}`);
  if (values instanceof Uint8Array) return values as Bytes;
  const flags = new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    const given: unknown = values[i];
    const flag = typeof given === "boolean" && !isMask ? Number(given) : given;
    if (typeof flag !== "number" || (flag & 255) !== flag) throw notInRange(`${name}[${i}]`, flag, 0, 255);
    flags[i] = flag;
  }
  return flags;
}

export function weightOf(symbols: Symbols): number {
  let weight = 0;
  for (let i = 0; i < symbols.length; i++) if (symbols[i]) weight++;
  return weight;
}

/** The positions where two arrays of one length differ. */
export function differences(a: ArrayLike<number>, b: ArrayLike<number>): number[] {
  const positions: number[] = [];
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) positions.push(i);
  return positions;
}

/** The symbols at some positions. */
export function pick(order: number, symbols: Symbols, positions: readonly number[]): Symbols {
  const picked = allocate(order, positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = symbols[positions[i]];
  return picked;
}

/** Checked bytes to read from. A `Uint8Array` is used as it is. */
export function readBytes(name: string, values: ByteSource): Bytes {
  return readSymbols(name, values, 256) as Bytes;
}
