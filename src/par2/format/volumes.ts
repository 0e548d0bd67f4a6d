// Finds the sound packets of one set in some files. Nothing is believed until its hash has been checked, so after damage
// the search goes on from the next byte.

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
  MAX_SLICES,
  integerAt,
  typeField,
} from "./packets.js";

/** The least and the most bytes of the body of each packet that describes the set. */
const BODY_BYTES = {
  Main: [12, 12 + ID_BYTES * MAX_FILES],
  FileDesc: [60, 56 + MAX_NAME_BYTES],
  IFSC: [ID_BYTES, ID_BYTES + CHECKSUM_BYTES * MAX_SLICES],
  UniFileN: [ID_BYTES + 4, ID_BYTES + 2 * MAX_NAME_BYTES],
};
type Described = keyof typeof BODY_BYTES;
const DESCRIBED = /* @__PURE__ */ Object.keys(BODY_BYTES) as Described[];
/** The memory of all those bodies together, where each is charged a little more than its bytes. */
const MAX_KEPT_BYTES = 2 ** 26;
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

/** The sound packets of the first set that is met. */
export class Packets {
  setId: string | undefined;
  /** The body of each packet that describes the set, by its type and then by its file ID, if it has one. */
  readonly bodies = new Map<string, Uint8Array>();
  /** The recovery slices, by their exponents. */
  readonly recovery = new Map<number, Extent>();
  readonly notices: string[] = [];
  readonly #job: Job;
  readonly #room = new Uint8Array(WINDOW_BYTES);
  #keptBytes = 0;

  constructor(job: Job) {
    this.#job = job;
  }

  async addVolume(file: Par2File, isExpected: boolean): Promise<void> {
    const window = new Window(file, this.#room);
    let [ours, foreign, vain] = [0, 0, 0];
    for (
      let at = 0;
      vain <= MAX_VAIN_PASSES * file.size && (at = await window.nextHeader(at, this.#job)) < file.size;
    ) {
      const header = (await window.from(at, HEADER_BYTES)).slice(0, HEADER_BYTES);
      const length = integerAt(header, 8, 8);
      const fits = length >= HEADER_BYTES && length % 4 === 0 && at + length <= file.size;
      const isForeign = this.setId !== undefined && keyOf(header.subarray(32, 48)) !== this.setId;
      let step = 1;
      if (fits && isForeign) {
        // Another set's packet is not worth hashing. Its length is believed if a header or the end follows.
        const next = await window.from(at + length, 8);
        if (!next.length || keyOf(next.subarray(0, 8)) === MAGIC) foreign += step = length;
      } else if (fits) {
        if (await this.#addPacket(window, at, header, length)) ours += step = length;
        else vain += length;
      }
      at += step;
      await this.#job.advance(step);
    }
    if (!ours && !isExpected) return;
    if (!ours && foreign) this.notices.push(`${quoteName(file.name)} belongs to another set`);
    else if (!ours) this.notices.push(`${quoteName(file.name)} has no sound packet`);
    else if (ours < file.size)
      this.notices.push(
        `${quoteName(file.name)} is damaged: ${file.size - ours} of its ${file.size} bytes are in no sound packet of the set`,
      );
  }

  /** Whether the packet is sound. */
  async #addPacket(window: Window, at: number, header: Uint8Array, length: number): Promise<boolean> {
    const { file } = window;
    const isSmall = length <= WINDOW_BYTES;
    const packet = await window.from(at, isSmall ? length : HEADER_BYTES + 4);
    const hash = isSmall
      ? this.#job.md5().update(packet.subarray(HASHED_FROM, length)).digest()
      : await this.#job.md5Of({ file, start: at + HASHED_FROM, length: length - HASHED_FROM });
    if (keyOf(hash) !== keyOf(header.subarray(16, 32))) return false;

    this.setId ??= keyOf(header.subarray(32, 48));
    const [field, size] = [keyOf(header.subarray(48)), length - HEADER_BYTES];
    if (field === typeField("RecvSlic") && size > 4) {
      // Every constant has an order of 65535.
      const exponent = integerAt(packet, HEADER_BYTES, 4) % 65535;
      if (!this.recovery.has(exponent))
        this.recovery.set(exponent, { file, start: at + HEADER_BYTES + 4, length: size - 4 });
    }
    const type = DESCRIBED.find((one) => typeField(one) === field);
    if (!type) return true;
    const [least, most] = BODY_BYTES[type];
    if (size < least || size > most)
      throw new RangeError(
        `a ${type} packet must have from ${least} to ${most} bytes in its body, got ${size} in ${quoteName(file.name)}`,
      );
    const body = packet.subarray(HEADER_BYTES, length);
    const key = type === "Main" ? type : type + keyOf(body.subarray(0, ID_BYTES));
    if (this.bodies.has(key)) return true;
    if ((this.#keptBytes += size + 200) > MAX_KEPT_BYTES)
      throw new RangeError(`the packets that describe a set must take at most ${MAX_KEPT_BYTES} bytes, got more`);
    this.bodies.set(key, body.slice());
    return true;
  }
}
