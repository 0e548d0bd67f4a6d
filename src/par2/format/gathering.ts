// Decides which volumes make up a set. Its ID covers only names, sizes and each file's first 16 KiB, so two sets of a file
// that was edited further on have one ID. They differ in their claims: the FileDesc and IFSC packets, which hash all bytes.
//
// Volumes have three ranks. The named one decides. The expected ones, which have the set's name, supply the claims that it
// has lost, as long as they agree. Any other supplies a claim only if it is shown to be of the same version of that file.

import { formatError, valueError } from "../../support/errors.js";
import { groupBy } from "../../support/groups.js";
import { type Par2File, sizeOf } from "../core/files.js";
import type { Job } from "../core/job.js";
import { listNames, quoteName } from "../core/names.js";
import { HEADER_BYTES, HEAD_BYTES, bodyOf, integerAt } from "./packets.js";
import { type Packet, type RecoverySlice, type Volume, VolumeReader } from "./reader.js";
import { type Upkeep, decodeUpkeep } from "./upkeep.js";

/** The packets of one set, and what became of each file that was read for them. */
export interface Gathered<Given extends Par2File = Par2File> {
  readonly setId: string;
  /** By their slots. */
  readonly packets: ReadonlyMap<string, Packet>;
  readonly recovery: readonly RecoverySlice[];
  readonly upkeep?: Upkeep;
  /** The volumes that hold a record, of any revision. */
  readonly recorded: ReadonlySet<Volume>;
  /** Those of the set, the named one first. */
  readonly volumes: readonly Volume<Given>[];
  /** The named and expected files that are of another set. */
  readonly foreign: readonly Given[];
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
  return valueError(
    `the volumes must be of one set, got some that disagree ${subject}: ${namesOf(some)} against ${namesOf(others)}. ` +
      "Name a sound volume of the set that you mean",
  );
}

export class Gathering<Given extends Par2File> {
  readonly #reader: VolumeReader;
  readonly #job: Job;
  readonly #setId: string;
  readonly #named: Volume<Given> | undefined;
  /** With the named one. */
  readonly #expected: Volume<Given>[];
  readonly #others: Volume<Given>[] = [];
  readonly #packets = new Map<string, Packet>();
  /** Every packet that has been met, and the claims for each slot that has several. */
  #met: Packet[] = [];
  #contested: Packet[][] = [];

  private constructor(
    job: Job,
    reader: VolumeReader,
    setId: string,
    named: Volume<Given> | undefined,
    expected: Volume<Given>[],
  ) {
    [this.#job, this.#reader, this.#setId, this.#named, this.#expected] = [job, reader, setId, named, expected];
    this.#takeStock();
    if (named) this.#adoptAll([named]);
    this.#adoptProven(expected);
    this.#adoptAll(expected.filter((volume) => this.#agrees(volume)));
  }

  /**
   * Reads the named file and the expected ones. Where the named one has no sound packet, the first sound one of the others
   * gives the set ID. With `isOneId`, another ID among them is then refused.
   */
  static async start<Given extends Par2File>(
    job: Job,
    named: Given | undefined,
    files: Given[],
    isOneId = false,
  ): Promise<Gathering<Given>> {
    const reader = new VolumeReader(job);
    const all = named ? [named, ...files] : files;
    job.begin("reading", sizeOf(all));
    const volumes: Volume<Given>[] = [];
    let setId: string | undefined;
    for (const file of all) {
      const isOpen = isOneId && !(named && volumes[0]?.soundBytes);
      volumes.push(await reader.read(file, isOpen ? undefined : setId));
      setId ??= volumes[volumes.length - 1].setId;
    }
    if (setId === undefined) throw formatError("the recovery files must hold a sound PAR2 packet, got none");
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
  async addOthers(files: readonly Given[]): Promise<void> {
    if (files.length) this.#job.begin("reading", sizeOf(files));
    for (const file of files) {
      const volume = await this.#reader.read(file, this.#setId);
      if (volume.soundBytes) this.#others.push(volume);
    }
    this.#takeStock();
    this.#adoptProven(this.#others);
  }

  /** The set, as far as it has been read. */
  result(): Gathered<Given> {
    const all = [...this.#expected, ...this.#others].filter(({ soundBytes }) => soundBytes);
    const rivals = all.filter((volume) => !this.#agrees(volume));
    const isExpected = (volume: Volume<Given>): boolean => this.#expected.includes(volume);
    // One that has lost the claims in dispute could be of either set, unless its name is that of ours alone.
    const isDoubtful = (volume: Volume<Given>): boolean =>
      volume !== this.#named &&
      rivals.some((rival) => (isExpected(rival) || !isExpected(volume)) && !this.#dispute([volume, rival]));
    const volumes = all.filter((volume) => !rivals.includes(volume) && !isDoubtful(volume));

    const notices: string[] = [];
    const foreign: Given[] = [];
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
      upkeep: upkeepOf(this.#met, volumes.filter(isExpected)),
      recorded: new Set(this.#met.filter(({ type }) => type === "Upkeep").flatMap(({ holders }) => holders)),
      volumes,
      foreign,
      unproven: this.#others.map(({ file }) => file),
      notices,
    };
  }

  #takeStock(): void {
    this.#met = this.#reader.packetsOf(this.#setId);
    const claims = groupBy(this.#met.filter(isClaim), ({ slot }) => slot);
    this.#contested = [...claims.values()].filter(({ length }) => length > 1);
  }

  /** Whether a volume makes no claim against those that have been adopted. */
  #agrees(volume: Volume): boolean {
    return this.#contested.every((claims) => {
      const adopted = this.#packets.get(claims[0].slot);
      return !adopted || claims.every((claim) => claim === adopted || !claim.holders.includes(volume));
    });
  }

  /** Two claims for one slot that some volumes make. */
  #dispute(volumes: readonly Volume[]): Packet[] | undefined {
    return this.#contested
      .map((claims) => claims.filter(({ holders }) => holders.some((volume) => volumes.includes(volume))))
      .find(({ length }) => length > 1);
  }

  /** Takes every packet of some volumes, and refuses them if they disagree. */
  #adoptAll(volumes: readonly Volume[]): void {
    const dispute = this.#dispute(volumes);
    if (dispute) {
      const [some, others] = dispute.map(({ holders }) => holders.filter((volume) => volumes.includes(volume)));
      const described = this.#met.find(({ slot }) => slot === `FileDesc${dispute[0].fileId}`);
      const name = described && new TextDecoder().decode(bodyOf(described.bytes).subarray(56)).replaceAll("\0", "");
      throw cannotTell(some, others, `about ${name ? quoteName(name) : "a file"}`);
    }
    const isGiven = new Set(volumes);
    this.#adopt(({ holders }) => holders.some((volume) => isGiven.has(volume)));
  }

  /** Takes from the volumes that agree what cannot be of another version of a file. */
  #adoptProven(volumes: readonly Volume[]): void {
    const agreeing = new Set(volumes.filter((one) => this.#agrees(one)));
    const isProven = (packet: Packet): boolean => {
      const holders = packet.holders.filter((volume) => agreeing.has(volume));
      if (!isClaim(packet) || followsFromId(packet)) return holders.length > 0;
      return Boolean(this.#packets.get(siblingSlot(packet))?.holders.some((volume) => holders.includes(volume)));
    };
    // A file's second claim is proven by its first, which may have been met later.
    this.#adopt(isProven);
    this.#adopt(isProven);
  }

  /** Fills the slots that are still empty. */
  #adopt(isTaken: (packet: Packet) => boolean): void {
    if (this.#packets.size === this.#met.length) return;
    for (const packet of this.#met)
      if (!this.#packets.has(packet.slot) && isTaken(packet)) this.#packets.set(packet.slot, packet);
  }
}

/** The record of the index, or else the latest. A renewal leaves the older record in the volumes that are sound. */
function upkeepOf(packets: readonly Packet[], volumes: readonly Volume[]): Upkeep | undefined {
  const records = packets.flatMap(({ type, bytes, holders }) => {
    const held = type === "Upkeep" ? volumes.filter((volume) => holders.includes(volume)) : [];
    const upkeep = held.length ? decodeUpkeep(bodyOf(bytes)) : undefined;
    return upkeep ? { upkeep, isInIndex: held.some(({ recovery }) => !recovery.length) } : [];
  });
  const chosen = records.find(({ isInIndex }) => isInIndex);
  return (chosen ?? records.sort((a, b) => b.upkeep.revision - a.upkeep.revision).at(0))?.upkeep;
}
