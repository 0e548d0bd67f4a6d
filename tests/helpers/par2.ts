// PAR2 packets made and taken apart without Errata, and the kinds of harm that files come to.

import { createHash } from "node:crypto";

export const md5 = (...parts) => createHash("md5").update(Buffer.concat(parts)).digest();
export const noise = (length, seed = 1) =>
  createHash("shake128", { outputLength: length }).update(String(seed)).digest();

const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);

export function integer(value, length) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes.subarray(0, length);
}

/** `type` is the name of one of the specification's, or the whole field. */
export function packet(setId, type, ...fields) {
  const hashed = Buffer.concat([
    setId,
    typeof type === "string" ? Buffer.from(`PAR 2.0\0${type}`.padEnd(16, "\0")) : type,
    padded(Buffer.concat(fields)),
  ]);
  return Buffer.concat([Buffer.from("PAR2\0PKT"), integer(32 + hashed.length, 8), md5(hashed), hashed]);
}

export function packetsOf(bytes) {
  const packets = [];
  for (let rest = Buffer.from(bytes), length; rest.length; rest = rest.subarray(length)) {
    length = rest.readUInt32LE(8);
    const type = rest.toString("latin1", 56, 64).replaceAll("\0", "");
    packets.push({
      type,
      setId: rest.subarray(32, 48),
      body: rest.subarray(64, length),
      bytes: rest.subarray(0, length),
    });
  }
  return packets;
}

/** A volume without the packets that `isLost` picks. */
export const losing = (volume, isLost) =>
  Buffer.concat(packetsOf(volume).flatMap((one) => (isLost(one) ? [] : [one.bytes])));

/** A volume in which the recovery slices of some exponents are wrong, under hashes that are right. */
export const miscomputed = (volume, exponents) =>
  Buffer.concat(
    packetsOf(volume).map(({ type, setId, body, bytes }) =>
      type === "RecvSlic" && exponents.includes(body.readUInt32LE(0))
        ? packet(setId, type, flipped(body, 4 + (body[0] % (body.length - 4))))
        : bytes,
    ),
  );

export const flipped = (bytes, at) => Buffer.from(bytes.with(at, bytes[at] ^ 0x55));

/** A set of files of one slice each, with no slice checksums. With one file, recovery slice 0 is that file. */
export function forge(files, { sliceSize = 64, count = files.length } = {}) {
  const ids = files.map((_, i) => md5(integer(i, 4)));
  const main = [integer(sliceSize, 8), integer(count, 4), ...ids];
  const setId = md5(...main);
  const described = files.flatMap(({ name, unicode, text = "forged", size = text.length }, i) => [
    packet(
      setId,
      "FileDesc",
      ids[i],
      md5(Buffer.from(text)),
      md5(Buffer.from(text)),
      integer(size, 8),
      Buffer.from(name),
    ),
    ...(unicode ? [packet(setId, "UniFileN", ids[i], Buffer.from(unicode, "utf16le"))] : []),
  ]);
  const slice = Buffer.from((files[0].text ?? "forged").padEnd(64, "\0"));
  return Buffer.concat([packet(setId, "Main", ...main), ...described, packet(setId, "RecvSlic", integer(0, 4), slice)]);
}

const spliced = (bytes, at, cut, added = Buffer.alloc(0)) =>
  Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
const change = (name, edit) => (files) => ({ ...files, [name]: edit(files[name]) });
const without = (files, name) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== name));

/** In slices of 1000 bytes these are 21, 6, 30 and 1. */
export const FILES = {
  "big.bin": noise(20_500),
  "in/déjà 日本.bin": noise(5300, 2),
  "in/same.bin": Buffer.concat(new Array(30).fill(noise(1000, 3))),
  "small.txt": noise(70, 4),
};

/** Each harm, and the slices of 1000 bytes that it costs. */
export const HARMS = {
  "a flipped bit": [change("big.bin", (bytes) => Buffer.from(bytes.with(7777, bytes[7777] ^ 4))), 1],
  "zeroed bytes": [change("big.bin", (bytes) => spliced(bytes, 2500, 4096, Buffer.alloc(4096))), 5],
  "a byte in front": [change("big.bin", (bytes) => spliced(bytes, 0, 0, Buffer.of(1))), 0],
  "inserted bytes": [
    change("big.bin", (bytes) => spliced(spliced(bytes, 15_500, 0, noise(3001, 9)), 4400, 0, noise(7))),
    2,
  ],
  "deleted bytes": [change("big.bin", (bytes) => spliced(spliced(bytes, 15_500, 1), 4400, 777)), 3],
  "a tail cut": [change("big.bin", (bytes) => bytes.subarray(0, 17_200)), 4],
  "a tail added": [change("big.bin", (bytes) => Buffer.concat([bytes, noise(99, 9)])), 0],
  "a tail of zeros added": [change("small.txt", (bytes) => Buffer.concat([bytes, Buffer.alloc(5)])), 0],
  "a shift and a tail": [change("big.bin", (bytes) => Buffer.concat([noise(5, 8), bytes, noise(99, 9)])), 0],
  "a file missing": [(files) => without(files, "in/déjà 日本.bin"), 6],
  "a file emptied": [change("in/déjà 日本.bin", () => Buffer.alloc(0)), 6],
  "a file renamed": [(files) => ({ ...without(files, "big.bin"), "in/other": files["big.bin"] }), 0],
  "a file renamed and damaged": [
    (files) => ({ ...without(files, "big.bin"), other: spliced(files["big.bin"], 1500, 3) }),
    1,
  ],
  "two files swapped": [(files) => ({ ...files, "big.bin": files["small.txt"], "small.txt": files["big.bin"] }), 0],
  "one of many identical slices zeroed": [
    change("in/same.bin", (bytes) => spliced(bytes, 4400, 9, Buffer.alloc(9))),
    0,
  ],
  "most of many identical slices lost": [change("in/same.bin", (bytes) => bytes.subarray(500, 2700)), 0],
};
