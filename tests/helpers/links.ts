// A CCSDS link written out bit by bit, apart from the library's, and a noisy channel for it.

import { awgn, encodeBytes } from "errata";
import { CCSDSReceiver, ccsds } from "errata/standards";
import { seeded } from "./random.js";

export const bitsOf = (bytes) => [...bytes].flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1));

/** The definition of a convolutional code: each output is a convolution. `past` are the bits before, newest last. */
export function convolve({ generators, constraintLength, invert = [], puncture }, bits, past = []) {
  const K = constraintLength ?? Math.max(...generators).toString(2).length;
  const at = (t) => (t >= 0 ? bits[t] : (past.at(t) ?? 0));
  return Array.from(bits).flatMap((_, t) =>
    generators.flatMap((generator, j) => {
      let sum = Number(invert[j] ?? 0);
      for (let age = 0; age < K; age++) sum ^= (generator >> (K - 1 - age)) & at(t - age);
      return !puncture || puncture[j][t % puncture[j].length] ? [sum] : [];
    }),
  );
}

/** The bits of h(x) = x⁸ + x⁷ + x⁵ + x³ + 1, from all ones. */
function sequence(length) {
  const bits = new Array(8).fill(1);
  for (let i = 0; bits.length < length; i++) bits.push(bits[i + 7] ^ bits[i + 5] ^ bits[i + 3] ^ bits[i]);
  return bits;
}

export function referenceSymbols(link, data) {
  const { frameLength, interleave = 1, errors = 16, marker = [0x1a, 0xcf, 0xfc, 0x1d], basis = "dual" } = link;
  const { randomised = true, convolutional = true, differential, swapped, inverted = true } = link;
  const k = 255 - 2 * errors;
  const code = ccsds({ k, basis, virtualFill: k - frameLength / interleave });
  let bits = [];
  for (let at = 0; at < data.length; at += frameLength) {
    const block = bitsOf(encodeBytes(code, data.subarray(at, at + frameLength), { interleave }));
    const mask = sequence(block.length);
    bits = bits.concat(bitsOf(marker), randomised ? block.map((bit, i) => bit ^ mask[i]) : block);
  }
  for (let i = 1; differential && i < bits.length; i++) bits[i] ^= bits[i - 1];
  const order = (pair) => (swapped ? pair.reverse() : pair);
  return convolutional ? convolve({ generators: order([0o171, 0o133]), invert: order([false, inverted]) }, bits) : bits;
}

/** Signed bytes around ±32. */
export function noisy(bits, esN0, seed = 1) {
  const channel = awgn({ esN0 });
  const ratios = channel.transmit(bits, { seed: seed + Number(process.env.ERRATA_SEED ?? 0) });
  const [bytes, gain] = [new Int8Array(ratios.length), 16 * channel.sigma ** 2];
  for (let i = 0; i < bytes.length; i++) bytes[i] = Math.max(-127, Math.min(127, Math.round(gain * ratios[i])));
  return bytes;
}

export const noise = (length, seed) =>
  noisy(new Uint8Array(length), -3, seed).map((value) => Math.max(-127, value - 32));

export const joined = (...parts) =>
  new Int8Array(Buffer.concat(parts.map((part) => new Uint8Array(Int8Array.from(part).buffer))));

export const framesOf = ({ frameLength }, count, seed) => seeded(seed).symbols(count * frameLength, 256);

/** The frames that a receiver finds, their data end to end, and its report. */
export function receive(options, symbols) {
  const receiver = new CCSDSReceiver(options);
  const frames = [...receiver.push(symbols), ...receiver.flush()];
  return { frames, data: new Uint8Array(Buffer.concat(frames.map(({ data }) => data))), report: receiver.report };
}
