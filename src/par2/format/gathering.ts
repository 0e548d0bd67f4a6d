// Decides which volumes make up a set. Its ID covers only names, sizes and each file's first 16 KiB, so two sets of a file
// that was edited further on have one ID. They differ in their claims: the FileDesc and IFSC packets, which hash all bytes.
//
// Volumes have three ranks. The named one decides. The expected ones, which have the set's name, supply the claims that it
// has lost, as long as they agree. Any other supplies a claim only if it is shown to be of the same version of that file.

import { type Par2File, sizeOf } from "../core/files.js";
import type { Job } from "../core/job.js";
import { listNames, quoteName } from "../core/names.js";
import { HEADER_BYTES, HEAD_BYTES, bodyOf, integerAt } from "./packets.js";
import { type Packet, type RecoverySlice, type Volume, VolumeReader } from "./reader.js";
import { type Upkeep, decodeUpkeep } from "./upkeep.js";

/** The packets of one set, and what became of each file that was read for them. */
export interface Gathered {
  readonly setId: string;
  /** By their slots. */
  readonly packets: ReadonlyMap<string, Packet>;
  readonly recovery: readonly RecoverySlice[];
  readonly upkeep?: Upkeep;
  /** Those of the set, the named one first. */
  readonly volumes: readonly Volume[];
  /** The named and expected files that are of another set. */
  readonly foreign: readonly Par2File[];
  /** Other files that have the set's ID and could not be shown to be of it. */
  readonly unproven: readonly Par2File[];
  readonly notices: string[];
}

const isClaim = ({ type }: Packet): boolean => type === "FileDesc" || type === "IFSC";
const siblingSlot = ({ type, fileId }: Packet): string => (type === "IFSC" ? "FileDesc" : "IFSC") + fileId;
/** The ID of a short file covers all of its bytes. An empty file's is in no main packet, so the set ID says nothing of it. */
function followsFromId({ type, bytes }: Packet): boolean {
  const size = type === "FileDesc" ? integerAt(bytes, HEADER_BYTES + 48, 8) : 0;
  return size > 0 && size <= HEAD_BYTES;
}
const namesOf = (volumes: readonly Volume[]): string => listNames(volumes.map(({ file }) => file.name));

function cannotTell(some: readonly Volume[], others: readonly Volume[], subject: string): RangeError {
  return new RangeError(
    `the volumes must be of one set, got some that disagree ${subject}: ${namesOf(some)} against ${namesOf(others)}. ` +
      "Name a sound volume of the set that you mean",
  );
}

export class Gathering {
  readonly #reader: VolumeReader;
  readonly #job: Job;
  readonly #setId: string;
  readonly #named: Volume | undefined;
  /** With the named one. */
  readonly #expected: Volume[];
  readonly #others: Volume[] = [];
  readonly #packets = new Map<string, Packet>();
  /** The first claim that was met for each slot, and all claims for the slots that have several. */
  readonly #firstClaims = new Map<string, Packet>();
  readonly #contested = new Map<string, Set<Packet>>();

  private constructor(job: Job, reader: VolumeReader, setId: string, named: Volume | undefined, expected: Volume[]) {
    [this.#job, this.#reader, this.#setId, this.#named, this.#expected] = [job, reader, setId, named, expected];
    for (const volume of expected) this.#noteClaims(volume);
    if (named) this.#adoptAll([named]);
    this.#adoptProven(expected);
    this.#adoptAll(expected.filter((volume) => this.#agrees(volume)));
  }

  /**
   * Reads the named file and the expected ones. Where the named one has no sound packet, the first sound one of the others
   * gives the set ID. With `isOneId`, another ID among them is then refused.
   */
  static async start(job: Job, named: Par2File | undefined, files: Par2File[], isOneId = false): Promise<Gathering> {
    const reader = new VolumeReader(job);
    const all = named ? [named, ...files] : files;
    job.begin("reading", sizeOf(all));
    const volumes: Volume[] = [];
    let setId: string | undefined;
    for (const file of all) {
      const isOpen = isOneId && !(named && volumes[0]?.soundBytes);
      volumes.push(await reader.read(file, isOpen ? undefined : setId));
      setId ??= volumes[volumes.length - 1].setId;
    }
    if (setId === undefined) throw new RangeError("the recovery files must hold a sound PAR2 packet, got none");
    const [same, different] = [true, false].map((is) =>
      volumes.filter((one) => one.setId && (one.setId === setId) === is),
    );
    if (different.length) throw cannotTell(same, different, "about the list of files or the size of a slice");
    return new Gathering(job, reader, setId, named && volumes[0], volumes);
  }

  get setId(): string {
    return this.#setId;
  }

  /** Reads files that may be renamed volumes. */
  async addOthers(files: readonly Par2File[]): Promise<void> {
    if (files.length) this.#job.begin("reading", sizeOf(files));
    for (const file of files) {
      const volume = await this.#reader.read(file, this.#setId);
      if (!volume.soundBytes) continue;
      this.#others.push(volume);
      this.#noteClaims(volume);
    }
    this.#adoptProven(this.#others);
  }

  /** The set, as far as it has been read. */
  result(): Gathered {
    const all = [...this.#expected, ...this.#others].filter(({ soundBytes }) => soundBytes);
    const rivals = all.filter((volume) => !this.#agrees(volume));
    const isExpected = (volume: Volume): boolean => this.#expected.includes(volume);
    // One that has lost the claims in dispute could be of either set, unless its name is that of ours alone.
    const isDoubtful = (volume: Volume): boolean =>
      volume !== this.#named &&
      rivals.some((rival) => (isExpected(rival) || !isExpected(volume)) && !this.#dispute([volume, rival]));
    const volumes = all.filter((volume) => !rivals.includes(volume) && !isDoubtful(volume));

    const notices: string[] = [];
    const foreign: Par2File[] = [];
    for (const volume of this.#expected) {
      const { file, soundBytes, foreignBytes } = volume;
      const say = (text: string): number => notices.push(`${quoteName(file.name)} ${text}`);
      if (soundBytes ? rivals.includes(volume) : foreignBytes) {
        foreign.push(file);
        say("belongs to another set");
      } else if (!soundBytes) say("has no sound packet");
      else if (!volumes.includes(volume)) say("is not used, as it has lost the packets that tell which set it is of");
      else if (soundBytes < file.size)
        say(`is damaged: ${file.size - soundBytes} of its ${file.size} bytes are in no sound packet of the set`);
    }
    return {
      setId: this.#setId,
      packets: this.#packets,
      recovery: volumes.flatMap(({ recovery }) => recovery),
      upkeep: upkeepOf(volumes.filter(isExpected)),
      volumes,
      foreign,
      unproven: this.#others.map(({ file }) => file),
      notices,
    };
  }

  #noteClaims({ packets }: Volume): void {
    for (const packet of packets) {
      if (!isClaim(packet)) continue;
      const first = this.#firstClaims.get(packet.slot);
      if (!first) this.#firstClaims.set(packet.slot, packet);
      else if (first !== packet)
        this.#contested.set(packet.slot, (this.#contested.get(packet.slot) ?? new Set([first])).add(packet));
    }
  }

  /** Whether a volume makes no claim against those that have been adopted. */
  #agrees({ packets }: Volume): boolean {
    return [...this.#contested].every(([slot, claims]) => {
      const adopted = this.#packets.get(slot);
      return !adopted || [...claims].every((claim) => claim === adopted || !packets.has(claim));
    });
  }

  /** Two claims for one slot that some volumes make. */
  #dispute(volumes: readonly Volume[]): Packet[] | undefined {
    return [...this.#contested.values()]
      .map((claims) => [...claims].filter((claim) => volumes.some(({ packets }) => packets.has(claim))))
      .find(({ length }) => length > 1);
  }

  /** Takes every packet of some volumes, and refuses them if they disagree. */
  #adoptAll(volumes: readonly Volume[]): void {
    const dispute = this.#dispute(volumes);
    if (dispute) {
      const [some, others] = dispute.map((claim) => volumes.filter(({ packets }) => packets.has(claim)));
      const described = this.#firstClaims.get(`FileDesc${dispute[0].fileId}`);
      const name = described && new TextDecoder().decode(bodyOf(described.bytes).subarray(56)).replaceAll("\0", "");
      throw cannotTell(some, others, `about ${name ? quoteName(name) : "a file"}`);
    }
    for (const { packets } of volumes) for (const packet of packets) this.#adopt(packet);
  }

  /** Takes from the volumes that agree what cannot be of another version of a file. */
  #adoptProven(volumes: readonly Volume[]): void {
    for (const volume of volumes.filter((one) => this.#agrees(one))) {
      for (const packet of volume.packets) {
        if (this.#packets.has(packet.slot)) continue;
        const sibling = this.#packets.get(siblingSlot(packet));
        if (!isClaim(packet) || followsFromId(packet) || (sibling && volume.packets.has(sibling))) this.#adopt(packet);
      }
    }
  }

  #adopt(packet: Packet): void {
    if (!this.#packets.has(packet.slot)) this.#packets.set(packet.slot, packet);
  }
}

/** The record of the index, or else the latest. A renewal leaves the older record in the volumes that are sound. */
function upkeepOf(volumes: readonly Volume[]): Upkeep | undefined {
  const records = new Set<Packet>();
  for (const { packets, recovery } of volumes) {
    for (const packet of packets) {
      if (packet.type !== "Upkeep") continue;
      const ofIndex = recovery.length ? undefined : decodeUpkeep(bodyOf(packet.bytes));
      if (ofIndex) return ofIndex;
      records.add(packet);
    }
  }
  return [...records]
    .flatMap(({ bytes }) => decodeUpkeep(bodyOf(bytes)) ?? [])
    .sort((a, b) => b.revision - a.revision)
    .at(0);
}
