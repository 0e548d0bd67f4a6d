import { LostDataError, decodeBytes, decodeStream, qarySymmetric } from "errata";

/** Random bytes, made quickly. */
export const randomBytes = (length, seed = 1) =>
  qarySymmetric(256, 255 / 256).transmit(new Uint8Array(length), { seed: seed + Number(process.env.ERRATA_SEED ?? 0) });

export const concat = (...parts) => new Uint8Array(Buffer.concat(parts));

/** With `size` bytes inserted at an offset, or if it is negative deleted there. */
export const slipped = (bytes, at, size) =>
  concat(bytes.subarray(0, at), randomBytes(Math.max(0, size), at), bytes.subarray(at + Math.max(0, -size)));

export function lossOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("it did not throw");
}

export async function through(stream, bytes, nextSize) {
  const chunks = [];
  for (let at = 0, size; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + (size = nextSize())));
  return new Uint8Array(await new Response(ReadableStream.from(chunks).pipeThrough(stream)).arrayBuffer());
}

/** What `decodeBytes` returns or throws, with `lost` in either case. */
export function outcomeOf(code, encoded, options) {
  try {
    return { ...decodeBytes(code, encoded, options), lost: [] };
  } catch (error) {
    if (error instanceof LostDataError) return error;
    throw error;
  }
}

/** The same from a stream that carries on, with the ranges that it reported joined. */
export async function streamedOutcomeOf(code, encoded, options, nextSize) {
  const [ranges, causes] = [[], {}];
  const listeners = { onLoss: (range) => ranges.push(range), onCause: (found) => Object.assign(causes, found) };
  const data = await through(decodeStream(code, { ...options, ...listeners }), encoded, nextSize);
  return { data, lost: joined(ranges), ...causes };
}

export function joined(ranges) {
  const result = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (result.at(-1)?.end >= start) result.at(-1).end = Math.max(result.at(-1).end, end);
    else result.push({ start, end });
  }
  return result;
}

/** The first offset outside the lost ranges at which a byte is wrong, extra or missing, or else −1. */
export function firstUnreported(original, { data, lost }) {
  const length = Math.max(original.length, data.length);
  let at = 0;
  for (const { start, end } of [...lost, { start: length, end: length }]) {
    const stop = Math.min(start, length);
    if (at < stop && Buffer.compare(original.subarray(at, stop), data.subarray(at, stop))) {
      while (original[at] === data[at]) at++;
      return at;
    }
    at = end;
  }
  return -1;
}
