// The packets of PAR 2.0. Integers are little-endian, and every length is a multiple of 4.
//
//   header           "PAR2\0PKT", length: 8, MD5 of all after this field: 16, set ID: 16, type: 16
//   Main             slice size: 8, count of files with recovery: 4, their IDs: 16 each, the IDs of any others
//   FileDesc         file ID: 16, MD5: 16, MD5 of the first 16 KiB: 16, length: 8, name
//   IFSC             file ID: 16, then for each slice, padded with zeros, MD5: 16, CRC-32: 4
//   UniFileN         file ID: 16, name in UTF-16
//   RecvSlic         exponent: 4, the slice
//   Creator          text
//   CommASCI, CommUni  a comment, which we only carry over
//   Upkeep           Errata's own: see upkeep.ts
//
// The set ID is the MD5 of Main's body, and a file ID that of FileDesc's last three fields, without the name's padding.

import type { Md5 } from "../core/md5.js";

export const MAGIC = "PAR2\0PKT";
export const HEADER_BYTES = 64;
/** Where the hashed part of a packet starts. */
export const HASHED_FROM = 32;
export const ID_BYTES = 16;
export const CHECKSUM_BYTES = 20;
/** How much of a file its first hash covers. */
export const HEAD_BYTES = 16384;

/** The format has no constants for more. */
export const MAX_SLICES = 32768;
/** Every constant has this order, so exponents repeat from here on. */
export const MAX_RECOVERY = 65535;
export const MAX_FILES = 65536;
export const MAX_SLICE_BYTES = 2 ** 30;

export type PacketType =
  "Main" | "FileDesc" | "IFSC" | "UniFileN" | "RecvSlic" | "Creator" | "CommASCI" | "CommUni" | "Upkeep";

/** The specification keeps "PAR " for its own types, and readers skip any type that they do not know. */
export const typeField = (type: PacketType): string =>
  `${type === "Upkeep" ? "Errata\0\0" : "PAR 2.0\0"}${type}`.padEnd(16, "\0");

export const ascii = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function concat(parts: readonly Uint8Array[], multiple = 1): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = new Uint8Array(Math.ceil(length / multiple) * multiple);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

export function integerBytes(value: number, length: number): Uint8Array {
  return new Uint8Array(length).map((_, i) => Math.floor(value / 256 ** i) % 256);
}

/** One past 2⁵³ is rounded, and is then past every limit. */
export function integerAt(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let i = length - 1; i >= 0; i--) value = 256 * value + bytes[at + i];
  return value;
}

/** The header of a packet with a body of so many bytes, but for its hash. */
export function headerOf(setId: Uint8Array, type: PacketType, bodyBytes: number): Uint8Array {
  return concat([
    ascii(MAGIC),
    integerBytes(HEADER_BYTES + bodyBytes, 8),
    new Uint8Array(16),
    setId,
    ascii(typeField(type)),
  ]);
}

/** Completes a header with the hash of its packet. */
export function seal(packet: Uint8Array, hash: Md5): Uint8Array {
  packet.set(hash.digest(), HASHED_FROM - 16);
  return packet;
}

export const bodyOf = (packet: Uint8Array): Uint8Array => packet.subarray(HEADER_BYTES);

export function packetOf(md5: () => Md5, setId: Uint8Array, type: PacketType, fields: Uint8Array[]): Uint8Array {
  const body = concat(fields, 4);
  const packet = concat([headerOf(setId, type, body.length), body]);
  return seal(packet, md5().update(packet.subarray(HASHED_FROM)));
}
