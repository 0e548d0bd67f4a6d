// Finds the sound packets in the files of a set. Nothing is believed until its hash has been checked, so after damage the
// search goes on from the next byte.

import { formatError } from "../../support/errors.js";
import { type Extent, type Par2File, readInto } from "../core/files.js";
import type { Job } from "../core/job.js";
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
import { WINDOW_BYTES, Window } from "./window.js";

/** A packet that describes a set. All copies of it are one object. */
export interface Packet {
  readonly type: PacketType;
  /** Empty unless the packet is about one file. */
  readonly fileId: string;
  /** Its type and file ID. A set has one packet for each slot. */
  readonly slot: string;
  /** With its header. */
  readonly bytes: Uint8Array;
  /** The volumes that have a copy, in the order in which they were read. */
  readonly holders: Volume[];
}

export interface RecoverySlice extends Extent {
  readonly exponent: number;
  /** That of its packet. */
  readonly hash: string;
}

/** What one file holds of one set. An index is a volume with no recovery slice. */
export interface Volume<Given extends Par2File = Par2File> {
  readonly file: Given;
  /** Absent until a sound packet has been met. */
  setId?: string;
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

/** The packets that have one set ID. */
class Known {
  readonly byHash = new Map<string, Packet>();
  /** By 30 bits of the hash, which are enough to say what to compare with. */
  readonly #byTag = new Map<number, { packet: Packet; words: DataView }>();

  add(hash: string, packet: Packet): void {
    this.byHash.set(hash, packet);
    const words = viewOf(packet.bytes);
    this.#byTag.set(words.getInt32(16) >> 2, { packet, words });
  }

  /** The packet that some bytes have at a place. Every volume repeats the description, and comparing is faster than hashing. */
  copyAt(view: DataView, at: number): Packet | undefined {
    const known = this.#byTag.get(view.getInt32(at + 16) >> 2);
    if (!known) return undefined;
    const { packet, words } = known;
    const { length } = packet.bytes;
    if (at + length > view.byteLength) return undefined;
    for (let i = 0; i < length; i += 4) if (view.getInt32(at + i, true) !== words.getInt32(i, true)) return undefined;
    return packet;
  }
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

function hold(volume: Volume, { holders }: Packet): void {
  if (holders[holders.length - 1] !== volume) holders.push(volume);
}

export class VolumeReader {
  readonly #job: Job;
  readonly #room = new Uint8Array(WINDOW_BYTES);
  readonly #known = new Map<string | undefined, Known>();
  #keptBytes = 0;
  #block = new Uint8Array(0);
  #free = 0;

  constructor(job: Job) {
    this.#job = job;
  }

  /** The packets that describe the sets with an ID, in the order in which they were first met. */
  packetsOf(setId: string): Packet[] {
    return [...(this.#known.get(setId)?.byHash.values() ?? [])];
  }

  /** Takes the packets that have a set ID, which by default is that of the file's first sound packet. */
  async read<Given extends Par2File>(file: Given, setId?: string): Promise<Volume<Given>> {
    const volume: Volume<Given> = { file, setId, recovery: [], soundBytes: 0, foreignBytes: 0 };
    const window = new Window(file, this.#room);
    for (
      let at = 0, vain = 0;
      vain <= MAX_VAIN_PASSES * file.size && (at = await window.nextHeader(at, this.#job)) < file.size;
    ) {
      const start = await window.from(at, HEADER_BYTES);
      const length = integerAt(start, 8, 8);
      let step = 0;
      if (isLength(length) && at + length <= file.size) {
        if (isForeign(volume, keyOf(start.subarray(0, HEADER_BYTES)))) {
          // Another set's packet is not worth hashing. Its length is believed if a header or the end follows.
          const next = await window.from(at + length, 8);
          if (!next.length || keyOf(next.subarray(0, 8)) === MAGIC) volume.foreignBytes += step = length;
        } else {
          step =
            length <= WINDOW_BYTES
              ? this.#addRun(volume, await window.from(at, length), at)
              : await this.#addLarge(volume, at, length);
          if (step) volume.soundBytes += step;
          else vain += length;
        }
      }
      at += step ||= 1;
      await this.#job.advance(step);
    }
    return volume;
  }

  /** Takes the sound packets that follow each other, whole, from the start of some bytes of a file. It returns their length. */
  #addRun(volume: Volume, bytes: Uint8Array, position: number): number {
    const view = viewOf(bytes);
    let at = 0;
    let known = this.#known.get(volume.setId);
    while (at + HEADER_BYTES <= bytes.length) {
      const copy = known?.copyAt(view, at);
      if (copy) {
        hold(volume, copy);
        at += copy.bytes.length;
        continue;
      }
      const header = keyOf(bytes.subarray(at, at + HEADER_BYTES));
      const length = integerAt(bytes, at + 8, 8);
      if (!header.startsWith(MAGIC) || !isLength(length) || at + length > bytes.length || isForeign(volume, header))
        break;
      const hash = this.#job.md5Key(bytes.subarray(at + HASHED_FROM, at + length));
      if (!header.startsWith(hash, 16)) break;
      const type = this.#note(volume, header, position + at, length, integerAt(bytes, at + HEADER_BYTES, 4));
      if (type) this.#keep(volume, type, hash, this.#copyOf(bytes.subarray(at, at + length)));
      known ??= this.#known.get(volume.setId);
      at += length;
    }
    return at;
  }

  /** The same for one packet that is larger than the window. */
  async #addLarge(volume: Volume, at: number, length: number): Promise<number> {
    const { file } = volume;
    const start = new Uint8Array(HEADER_BYTES + 4);
    await readInto(file, start, at);
    const hash = keyOf(await this.#job.md5Of({ file, start: at + HASHED_FROM, length: length - HASHED_FROM }));
    if (!keyOf(start).startsWith(hash, 16)) return 0;
    const type = this.#note(volume, keyOf(start), at, length, integerAt(start, HEADER_BYTES, 4));
    if (!type) return length;
    const bytes = new Uint8Array(length);
    await readInto(file, bytes, at);
    this.#keep(volume, type, hash, bytes);
    return length;
  }

  /** Notes a sound packet, whose body starts with the number `first`. It returns the type of one that is to be kept. */
  #note(volume: Volume, header: string, at: number, length: number, first: number): PacketType | undefined {
    const { file } = volume;
    const type = TYPES.get(header.slice(48, 64));
    const size = length - HEADER_BYTES;
    volume.setId ??= header.slice(32, 48);
    if (type === "RecvSlic" && size > 4) {
      const [exponent, hash] = [first % MAX_RECOVERY, header.slice(16, 32)];
      volume.recovery.push({ file, start: at + HEADER_BYTES + 4, length: size - 4, exponent, hash });
    }
    return type && isKept(type, size, file) ? type : undefined;
  }

  /** Small arrays are cut from one block, as thousands of buffers are slow to make and to collect. */
  #copyOf(bytes: Uint8Array): Uint8Array {
    if (this.#free + bytes.length > this.#block.length)
      [this.#block, this.#free] = [new Uint8Array(Math.max(bytes.length, 65536)), 0];
    this.#block.set(bytes, this.#free);
    return this.#block.subarray(this.#free, (this.#free += bytes.length));
  }

  #keep(volume: Volume, type: PacketType, hash: string, bytes: Uint8Array): void {
    let known = this.#known.get(volume.setId);
    if (!known) this.#known.set(volume.setId, (known = new Known()));
    let packet = known.byHash.get(hash);
    if (!packet) {
      if ((this.#keptBytes += bytes.length + 136) > MAX_KEPT_BYTES)
        throw formatError(`the packets that describe a set must take at most ${MAX_KEPT_BYTES} bytes, got more`);
      const fileId =
        type !== "Main" && type in NEEDED ? keyOf(bytes.subarray(HEADER_BYTES, HEADER_BYTES + ID_BYTES)) : "";
      known.add(hash, (packet = { type, fileId, slot: type + fileId, bytes, holders: [] }));
    }
    hold(volume, packet);
  }
}

const isLength = (length: number): boolean => length >= HEADER_BYTES && length % 4 === 0;

const isForeign = ({ setId }: Volume, header: string): boolean => setId !== undefined && !header.startsWith(setId, 32);

function isKept(type: PacketType, size: number, { name }: Par2File): boolean {
  const range = NEEDED[type];
  if (!range) return size <= (OPTIONAL[type] ?? -1);
  if (size >= range[0] && size <= range[1]) return true;
  throw formatError(
    `a ${type} packet must have from ${range[0]} to ${range[1]} bytes in its body, got ${size} in ${quoteName(name)}`,
  );
}
