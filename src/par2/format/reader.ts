// Finds the sound packets in the files of a set. Nothing is believed until its hash has been checked, so after damage the
// search goes on from the next byte.

import { type Extent, type Par2File, readInto } from "../core/files.js";
import { CHUNK_BYTES, type Job } from "../core/job.js";
import { keyOf } from "../core/md5.js";
import { MAX_NAME_BYTES, quoteName } from "../core/names.js";
import {
  CHECKSUM_BYTES,
  HASHED_FROM,
  HEADER_BYTES,
  ID_BYTES,
  MAGIC,
  MAX_FILES,
  MAX_RECOVERY,
  MAX_SLICES,
  type PacketType,
  integerAt,
  typeField,
} from "./packets.js";
import { MAX_UPKEEP_BYTES } from "./upkeep.js";

/** A packet that describes a set. All copies of it are one object. */
export interface Packet {
  readonly type: PacketType;
  /** Empty unless the packet is about one file. */
  readonly fileId: string;
  /** Its type and file ID. A set has one packet for each slot. */
  readonly slot: string;
  /** With its header. */
  readonly bytes: Uint8Array;
}

export interface RecoverySlice extends Extent {
  readonly exponent: number;
  /** That of its packet. */
  readonly hash: string;
}

/** What one file holds of one set. An index is a volume with no recovery slice. */
export interface Volume {
  readonly file: Par2File;
  /** Absent until a sound packet has been met. */
  setId?: string;
  readonly packets: Set<Packet>;
  readonly recovery: RecoverySlice[];
  soundBytes: number;
  /** The bytes in packets with another set ID. */
  foreignBytes: number;
}

const MAX_TEXT_BYTES = 2 ** 20;
/** The least and the most bytes of the body of each packet that a set cannot do without. Another size is refused. */
const NEEDED: Partial<Record<PacketType, [number, number]>> = {
  Main: [12, 12 + ID_BYTES * MAX_FILES],
  FileDesc: [60, 56 + MAX_NAME_BYTES],
  IFSC: [ID_BYTES, ID_BYTES + CHECKSUM_BYTES * MAX_SLICES],
  UniFileN: [ID_BYTES + 4, ID_BYTES + 2 * MAX_NAME_BYTES],
};
/** The most bytes of the body of the others that are kept. A larger one is skipped. */
const OPTIONAL: Partial<Record<PacketType, number>> = {
  Creator: MAX_TEXT_BYTES,
  CommASCI: MAX_TEXT_BYTES,
  CommUni: MAX_TEXT_BYTES,
  Upkeep: MAX_UPKEEP_BYTES,
};
const TYPES = /* @__PURE__ */ new Map(
  (["RecvSlic", ...Object.keys({ ...NEEDED, ...OPTIONAL })] as PacketType[]).map((type) => [typeField(type), type]),
);
/** The memory of all those packets together, where each is charged a little more than its bytes. */
const MAX_KEPT_BYTES = 2 ** 26 + MAX_UPKEEP_BYTES;
/** False headers could each claim the rest of a volume, so it is given up once that many times its size has been hashed in vain. */
const MAX_VAIN_PASSES = 8;
const WINDOW_BYTES = 2 * CHUNK_BYTES;

/** The part of a file that was read last. */
class Window {
  #start = 0;
  #length = 0;

  constructor(
    readonly file: Par2File,
    readonly room: Uint8Array,
  ) {}

  /** The bytes from `start` on: `least` of them or more, unless the file ends first. They last until the next call. */
  async from(start: number, least: number): Promise<Uint8Array> {
    if (start < this.#start || Math.min(start + least, this.file.size) > this.#start + this.#length) {
      this.#start = start;
      this.#length = Math.min(Math.max(least, 65536), this.file.size - start);
      if (this.#length) await readInto(this.file, this.room.subarray(0, this.#length), start);
    }
    return this.room.subarray(start - this.#start, this.#length);
  }

  /** The next place where a header could start, or the file's size. */
  async nextHeader(start: number, job: Job): Promise<number> {
    while (start + HEADER_BYTES <= this.file.size) {
      const bytes = await this.from(start, HEADER_BYTES);
      const last = bytes.length - HEADER_BYTES;
      for (let at = 0; at <= last; at++) {
        if (bytes[at] === 0x50 && bytes[at + 1] === 0x41 && keyOf(bytes.subarray(at, at + 8)) === MAGIC)
          return start + at;
      }
      start += last + 1;
      await job.advance(last + 1);
    }
    return this.file.size;
  }
}

/** Four bytes of the hash in the header at a place, as a small integer. */
const tagAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at + 16] | (bytes[at + 17] << 8) | (bytes[at + 18] << 16) | (bytes[at + 19] << 24)) >> 2;

function holdsAt(bytes: Uint8Array, at: number, packet: Uint8Array): boolean {
  if (at + packet.length > bytes.length) return false;
  for (let i = 0; i < packet.length; i++) if (bytes[at + i] !== packet[i]) return false;
  return true;
}

export class VolumeReader {
  readonly #job: Job;
  readonly #room = new Uint8Array(WINDOW_BYTES);
  /** For each set ID, the packets that have been met, by their hashes and by their tags. */
  readonly #known = new Map<string | undefined, Map<string | number, Packet>>();
  #keptBytes = 0;

  constructor(job: Job) {
    this.#job = job;
  }

  /** The packets that have a set ID, which by default is that of the file's first sound packet. */
  async read(file: Par2File, setId?: string): Promise<Volume> {
    const volume: Volume = { file, setId, packets: new Set(), recovery: [], soundBytes: 0, foreignBytes: 0 };
    const window = new Window(file, this.#room);
    for (
      let at = 0, vain = 0;
      vain <= MAX_VAIN_PASSES * file.size && (at = await window.nextHeader(at, this.#job)) < file.size;
    ) {
      const bytes = await window.from(at, HEADER_BYTES);
      const length = integerAt(bytes, 8, 8);
      let step = this.#addCopies(volume, bytes);
      if (!step && length >= HEADER_BYTES && length % 4 === 0 && at + length <= file.size) {
        if (isForeign(volume, bytes)) {
          // Another set's packet is not worth hashing. Its length is believed if a header or the end follows.
          const next = await window.from(at + length, 8);
          if (!next.length || keyOf(next.subarray(0, 8)) === MAGIC) volume.foreignBytes += step = length;
        } else if (await this.#addPacket(volume, window, at, length)) volume.soundBytes += step = length;
        else vain += length;
      }
      at += step ||= 1;
      await this.#job.advance(step);
    }
    return volume;
  }

  /** Every volume repeats the description. This takes the known packets that start some bytes, unhashed, and returns their length. */
  #addCopies(volume: Volume, bytes: Uint8Array): number {
    const known = this.#known.get(volume.setId);
    let at = 0;
    for (let packet; (packet = known?.get(tagAt(bytes, at))) && holdsAt(bytes, at, packet.bytes);) {
      volume.packets.add(packet);
      at += packet.bytes.length;
    }
    volume.soundBytes += at;
    return at;
  }

  /** Whether the packet is sound. */
  async #addPacket(volume: Volume, window: Window, at: number, length: number): Promise<boolean> {
    const { file } = volume;
    const isSmall = length <= WINDOW_BYTES;
    const start = await window.from(at, isSmall ? length : HEADER_BYTES + 4);
    const hash = keyOf(
      isSmall
        ? this.#job.md5().update(start.subarray(HASHED_FROM, length)).digest()
        : await this.#job.md5Of({ file, start: at + HASHED_FROM, length: length - HASHED_FROM }),
    );
    const header = keyOf(start.subarray(0, HEADER_BYTES));
    if (hash !== header.slice(16, 32)) return false;

    volume.setId ??= header.slice(32, 48);
    const [type, size] = [TYPES.get(header.slice(48)), length - HEADER_BYTES];
    if (type === "RecvSlic" && size > 4) {
      const exponent = integerAt(start, HEADER_BYTES, 4) % MAX_RECOVERY;
      volume.recovery.push({ file, start: at + HEADER_BYTES + 4, length: size - 4, exponent, hash });
    } else if (type && isKept(type, size, file)) {
      const bytes = isSmall ? start.slice(0, length) : new Uint8Array(length);
      if (!isSmall) await readInto(file, bytes, at);
      volume.packets.add(this.#keep(volume.setId, type, hash, bytes));
    }
    return true;
  }

  #keep(setId: string, type: PacketType, hash: string, bytes: Uint8Array): Packet {
    const known = this.#known.get(setId) ?? new Map<string | number, Packet>();
    this.#known.set(setId, known);
    let packet = known.get(hash);
    if (packet) return packet;
    if ((this.#keptBytes += bytes.length + 136) > MAX_KEPT_BYTES)
      throw new RangeError(`the packets that describe a set must take at most ${MAX_KEPT_BYTES} bytes, got more`);
    const fileId =
      type !== "Main" && type in NEEDED ? keyOf(bytes.subarray(HEADER_BYTES, HEADER_BYTES + ID_BYTES)) : "";
    packet = { type, fileId, slot: type + fileId, bytes };
    known.set(hash, packet).set(tagAt(bytes, 0), packet);
    return packet;
  }
}

function isForeign({ setId }: Volume, header: Uint8Array): boolean {
  return setId !== undefined && keyOf(header.subarray(32, 48)) !== setId;
}

function isKept(type: PacketType, size: number, { name }: Par2File): boolean {
  const range = NEEDED[type];
  if (!range) return size <= (OPTIONAL[type] ?? -1);
  if (size >= range[0] && size <= range[1]) return true;
  throw new RangeError(
    `a ${type} packet must have from ${range[0]} to ${range[1]} bytes in its body, got ${size} in ${quoteName(name)}`,
  );
}
