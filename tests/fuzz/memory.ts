// The same symbols in every kind of memory.

import fc from "fast-check";

const BUFFERS = {
  plain: (size) => new ArrayBuffer(size),
  resizable: (size) => new ArrayBuffer(size, { maxByteLength: 2 * size }),
  shared: (size) => new SharedArrayBuffer(size),
  growable: (size) => new SharedArrayBuffer(size, { maxByteLength: 2 * size }),
};

export const placement = fc.record({
  kind: fc.constantFrom(...Object.keys(BUFFERS)),
  offset: fc.nat(17),
  /** A view that runs to the end of a resizable buffer follows its length. */
  toEnd: fc.boolean(),
});

export const bufferOf = (kind, size) => BUFFERS[kind](size);

/** A copy of some symbols, between guard bytes. */
export function place(symbols, { kind, offset, toEnd }, Type = symbols.constructor) {
  const start = offset * Type.BYTES_PER_ELEMENT;
  const buffer = bufferOf(kind, start + symbols.length * Type.BYTES_PER_ELEMENT + (toEnd ? 0 : 8));
  new Uint8Array(buffer).fill(0xa5);
  const view = toEnd ? new Type(buffer, start) : new Type(buffer, start, symbols.length);
  view.set(symbols);
  return view;
}

/** An input may also be of any type that holds its symbols. */
export const source = fc
  .tuple(placement, fc.constantFrom("same", "same", "same", "Buffer", "Array", Uint16Array, Int32Array, Float64Array))
  .map(([where, type]) => ({ ...where, type }));

export function input(symbols, where) {
  if (where.type === "Array") return Array.from(symbols);
  const view = place(symbols, where, typeof where.type === "string" ? undefined : where.type);
  const isBuffer = where.type === "Buffer" && view instanceof Uint8Array;
  return isBuffer ? Buffer.from(view.buffer, view.byteOffset, view.length) : view;
}

/** All the memory around an array, to compare before and after a call. */
export const snapshot = (array) =>
  array.buffer ? Buffer.from(new Uint8Array(array.buffer)).toString("hex") : array.join();

/** A view that had these symbols, until its buffer was transferred or shrunk. */
export function gone(symbols, how) {
  const view = place(symbols, { kind: how === "shrunk" ? "resizable" : "plain", offset: 1, toEnd: false });
  if (how === "shrunk") view.buffer.resize(0);
  else structuredClone(view.buffer, { transfer: [view.buffer] });
  return view;
}
