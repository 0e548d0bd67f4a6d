// Makes a recovery set. The files are read twice: in order for their hashes, and in stripes for the recovery slices.

import { checkInteger, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { checksumsOf } from "./checksums.js";
import { bytesOfName, hasRawBytes } from "./core/encodings.js";
import {
  type Par2Draft,
  type Par2File,
  type Par2Output,
  changedWhileRead,
  checkRoom,
  readFiles,
  resultOf,
  sizeOf,
} from "./core/files.js";
import { Job, type Par2Options } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import {
  MAX_NAME_BYTES,
  type NameRule,
  checkDistinct,
  lastPart,
  nameRuleOf,
  quoteName,
  safeName,
} from "./core/names.js";
import { HEAD_BYTES, MAX_FILES, type PacketType, ascii, concat, integerBytes, packetOf } from "./format/packets.js";
import { type Coverage, SETTINGS, encodeUpkeep, hexOfId } from "./format/upkeep.js";
import { exponentsIn, labelsFor, volumeName } from "./format/volume-names.js";
import { type LayoutOptions, chooseLayout, settingsOf } from "./layout.js";
import { writeVolumes } from "./volumes.js";

/** What `createRecoverySet` makes. */
export interface CreateOptions extends LayoutOptions, Par2Options {
  /** The name of the index file, such as "photos.par2". The default is the first file's name and ".par2". */
  name?: string;
  /** "posix" also takes names that could leave the set's folder on Windows alone, such as "a:b". The default is "portable". */
  names?: "portable" | "posix";
}

/** A new recovery set. */
export interface CreatedSet<Out = File> {
  /** The index file, and then the volumes. Each describes the whole set. */
  volumes: Out[];
  /** The bytes of a slice. */
  sliceSize: number;
  /** The number of slices of the files. */
  slices: number;
  /** The number of recovery slices. */
  recovery: number;
}

/** All that decides the bytes of a new set, apart from its files. */
export interface Plan<Given extends Par2File> {
  stem: string;
  layout: LayoutOptions;
  rule: NameRule;
  /** For the record of a set that is made from a disk. There a name need not be UTF-8. */
  disk?: { revision: number; coverage: Coverage; timeOf: (file: Given) => number };
}

interface Member<Given> {
  file: Given;
  name: string;
  id: Uint8Array;
  headMd5: Uint8Array;
}

export const CREATOR = "Created by Errata.";

function checkName(name: string, rule: NameRule, mayBeRaw = false): string {
  if (name.includes("\\") || (/\p{Cs}/u.test(name) && !(mayBeRaw && hasRawBytes(name))))
    throw valueError(
      `a file's name must be Unicode with no backslash, which PAR2 takes for "/", got ${quoteName(name)}`,
    );
  checkInteger("the bytes of a file's name", bytesOfName(name).length, 0, MAX_NAME_BYTES);
  return safeName(name, rule);
}

/** In the order of their IDs, as 128-bit integers. */
async function identify<Given extends Par2File>(job: Job, files: Given[], names: string[]): Promise<Member<Given>[]> {
  const members: [string, Member<Given>][] = [];
  for (const [i, file] of files.entries()) {
    const headMd5 = await job.md5Of({ file, start: 0, length: Math.min(file.size, HEAD_BYTES) });
    const id = job.md5().update(headMd5).update(integerBytes(file.size, 8)).update(bytesOfName(names[i])).digest();
    members.push([keyOf(Uint8Array.from(id).reverse()), { file, name: names[i], id, headMd5 }]);
  }
  return members.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, member]) => member);
}

/** `md5s` has the hash that the set gives to each file. */
export async function makeSet<Given extends Par2File>(
  job: Job,
  files: Given[],
  { stem, layout: options, rule, disk }: Plan<Given>,
  output: Par2Output | undefined,
): Promise<CreatedSet<Par2Draft> & { md5s: Map<Given, string> }> {
  checkInteger("the number of files", files.length, 1, MAX_FILES);
  const names = files.map(({ name }) => checkName(name, rule, Boolean(disk)));
  const layout = chooseLayout(
    files.map(({ size }) => size),
    options,
  );
  const { sliceSize, recovery } = layout;
  const labels = labelsFor(0, recovery, options.volumes);
  const planned = [
    { name: `${stem}.par2`, exponents: [] },
    ...labels.map((label) => ({ name: volumeName(stem, label), exponents: exponentsIn(label) })),
  ];
  checkDistinct([...names, ...planned.map(({ name }) => name)]);
  checkRoom(recovery * sliceSize, output);

  job.begin("reading", sizeOf(files));
  const sorted = await identify(job, files, names);
  // An empty file is described, but left out of the main packet. Listed with recovery, it is always damaged to par2cmdline
  // 0.8. Listed without, it hides one damaged file from par2cmdline 1.3, which then repairs nothing and reports success.
  const [filled, empty] = [sorted.filter(({ file }) => file.size), sorted.filter(({ file }) => !file.size)];
  const members = [...filled, ...empty];
  const main = [integerBytes(sliceSize, 8), integerBytes(filled.length, 4), ...filled.map(({ id }) => id)];
  const setId = job.md5().update(concat(main)).digest();
  const packets: Uint8Array[] = [];
  const add = (type: PacketType, fields: Uint8Array[]): number => packets.push(packetOf(job.md5, setId, type, fields));
  add("Main", main);
  const [md5s, crcs] = [new Map<Given, string>(), [] as number[]];
  for (const { file, name, id, headMd5 } of members) {
    const checksums = await checksumsOf(job, file, sliceSize);
    if (keyOf(checksums.headMd5) !== keyOf(headMd5)) throw changedWhileRead(file);
    md5s.set(file, keyOf(checksums.md5));
    crcs.push(...checksums.crcs);
    const nameBytes = bytesOfName(name);
    add("FileDesc", [id, checksums.md5, headMd5, integerBytes(file.size, 8), nameBytes]);
    if (file.size) add("IFSC", [id, ...checksums.fields]);
    if (nameBytes.length > name.length && !hasRawBytes(name))
      add("UniFileN", [id, ...name.split("").map((unit) => integerBytes(unit.charCodeAt(0), 2))]);
  }
  add("Creator", [ascii(CREATOR)]);
  add("Upkeep", [
    encodeUpkeep({
      revision: disk?.revision ?? 0,
      settings: settingsOf(options),
      volumes: labels,
      empty: empty.map(({ id }) => hexOfId(id)),
      times: disk && members.map(({ file }) => disk.timeOf(file)),
      coverage: disk?.coverage,
    }),
  ]);

  const source = { setId, sliceSize, files: filled.map(({ file }) => file), crcs };
  return { volumes: await writeVolumes(job, source, concat(packets), planned, output), ...layout, md5s };
}

/** As the next form, but with the set's files made by `output`, in bounded memory. */
export function createRecoverySet<Draft extends Par2Draft>(
  files: ArrayLike<Par2File | File>,
  options: CreateOptions & { output: Par2Output<Draft> },
): Promise<CreatedSet<Draft>>;
/**
 * Makes a PAR 2.0 recovery set for some files, which it leaves as they are. The set's files are made in memory, up to 2 GiB.
 *
 * @throws RangeError if a name is unsafe or repeats, or the files need more slices than the format has.
 * @example
 * const { volumes } = await createRecoverySet([new File(["some text"], "a.txt")]);
 * volumes.map(({ name }) => name); // => ["a.txt.par2", "a.txt.vol0+1.par2"]
 */
export function createRecoverySet(files: ArrayLike<Par2File | File>, options?: CreateOptions): Promise<CreatedSet>;
export async function createRecoverySet(
  given: ArrayLike<Par2File | File>,
  options: CreateOptions & { output?: Par2Output } = {},
): Promise<CreatedSet<File | Par2Draft>> {
  const files = readFiles("files", given);
  const job = await Job.start("createRecoverySet", options, [...SETTINGS, "name", "names", "output"]);
  const rule = nameRuleOf(options);
  const { name } = options as { name?: unknown };
  if (name !== undefined && typeof name !== "string") throw wrongType("name", "a string", name);
  checkInteger("the number of files", files.length, 1, MAX_FILES);
  const stem =
    name === undefined ? lastPart(checkName(files[0].name, rule)) : checkName(name, rule).replace(/\.par2$/i, "");
  const { volumes, sliceSize, slices, recovery } = await makeSet(
    job,
    files,
    { stem, layout: options, rule },
    options.output,
  );
  return { volumes: volumes.map(resultOf), sliceSize, slices, recovery };
}
