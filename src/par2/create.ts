// Makes a recovery set. The files are read twice: in order for their hashes, and in stripes for the recovery slices.

import { range } from "../algebra/integers.js";
import { checkInteger, wrongType } from "../support/checks.js";
import { withZeros } from "./core/crc32.js";
import {
  type Par2Draft,
  type Par2File,
  type Par2Output,
  checkRoom,
  openDrafts,
  readFiles,
  resultOf,
} from "./core/files.js";
import { Job, type Par2Options } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import { MAX_NAME_BYTES, checkDistinct, quoteName, safeName } from "./core/names.js";
import {
  HASHED_FROM,
  HEADER_BYTES,
  HEAD_BYTES,
  MAX_FILES,
  ascii,
  concat,
  headerOf,
  integerBytes,
  packetOf,
  seal,
} from "./format/packets.js";
import { type LayoutOptions, chooseLayout } from "./layout.js";
import { type Input, Stripes } from "./recovery/stripes.js";

/** What `createRecoverySet` makes. */
export interface CreateOptions extends LayoutOptions, Par2Options {
  /** The name of the index file, such as "photos.par2". The default is the first file's name and ".par2". */
  name?: string;
}

/** A new recovery set. */
export interface CreatedSet<Out = File> {
  /** The index file, and then volumes of 1, 2, 4, … recovery slices. Each describes the whole set. */
  volumes: Out[];
  /** The bytes of a slice. */
  sliceSize: number;
  /** The number of slices of the files. */
  slices: number;
  /** The number of recovery slices. */
  recovery: number;
}

interface Member {
  file: Par2File;
  name: string;
  id: Uint8Array;
  headMd5: Uint8Array;
}

const changed = ({ name }: Par2File): Error => new Error(`${quoteName(name)} changed while it was being read`);

function checkName(name: string): string {
  if (/\\|\p{Cs}/u.test(name))
    throw new RangeError(
      `a file's name must be Unicode with no backslash, which PAR2 takes for "/", got ${quoteName(name)}`,
    );
  checkInteger("the bytes of a file's name", new TextEncoder().encode(name).length, 0, MAX_NAME_BYTES);
  return safeName(name);
}

/** In the order of their IDs, as 128-bit integers. */
async function identify(job: Job, files: Par2File[], names: string[]): Promise<Member[]> {
  const members: [string, Member][] = [];
  for (const [i, file] of files.entries()) {
    const headMd5 = await job.md5Of({ file, start: 0, length: Math.min(file.size, HEAD_BYTES) });
    const id = job
      .md5()
      .update(headMd5)
      .update(integerBytes(file.size, 8))
      .update(new TextEncoder().encode(names[i]))
      .digest();
    members.push([keyOf(Uint8Array.from(id).reverse()), { file, name: names[i], id, headMd5 }]);
  }
  return members.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, member]) => member);
}

/** The packets that describe a file. It adds the CRC of each slice, before padding, to `crcs`. */
async function describeFile(
  job: Job,
  setId: Uint8Array,
  { file, name, id, headMd5 }: Member,
  sliceSize: number,
  crcs: number[],
): Promise<Uint8Array[]> {
  const [whole, head] = [job.md5(), job.md5()];
  const checksums: Uint8Array[] = [];
  let [hash, crc] = [job.md5(), job.crc32.start()];
  await job.forEachChunk({ file, start: 0, length: file.size }, 1, async (bytes, offset) => {
    whole.update(bytes);
    if (!offset) head.update(bytes.subarray(0, HEAD_BYTES));
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + sliceSize - ((offset + at) % sliceSize));
      hash.update(part);
      crc.update(part);
      const end = offset + (at += part.length);
      if (end % sliceSize && end < file.size) continue;
      const padding = (sliceSize - (end % sliceSize)) % sliceSize;
      crcs.push(Number(crc.digest()));
      checksums.push(
        (await job.addZeros(hash, padding)).digest(),
        integerBytes(withZeros(Number(crc.digest()), padding) >>> 0, 4),
      );
      [hash, crc] = [job.md5(), job.crc32.start()];
    }
  });
  if (keyOf(head.digest()) !== keyOf(headMd5)) throw changed(file);

  const utf8 = new TextEncoder().encode(name);
  const packets = [
    packetOf(job.md5, setId, "FileDesc", [id, whole.digest(), headMd5, integerBytes(file.size, 8), utf8]),
  ];
  if (file.size) packets.push(packetOf(job.md5, setId, "IFSC", [id, ...checksums]));
  if (utf8.length > name.length)
    packets.push(
      packetOf(job.md5, setId, "UniFileN", [id, ...name.split("").map((unit) => integerBytes(unit.charCodeAt(0), 2))]),
    );
  return packets;
}

/** The index and the volumes, named as par2cmdline names them, with the exponents of each. */
function planVolumes(stem: string, recovery: number): { name: string; exponents: number[] }[] {
  const volumes = [{ name: `${stem}.par2`, exponents: range(0, 0) }];
  const padded = (count: number): string => String(count).padStart(String(recovery).length, "0");
  for (let first = 0; first < recovery; first = 2 * first + 1) {
    const exponents = range(first, Math.min(2 * first + 1, recovery));
    volumes.push({ name: `${stem}.vol${padded(first)}+${padded(exponents.length)}.par2`, exponents });
  }
  return volumes;
}

/** Writes recovery packet e at place e. It throws if the slices are not those that gave `crcs`. */
async function writeRecovery(
  job: Job,
  setId: Uint8Array,
  sliceSize: number,
  inputs: Input[],
  crcs: number[],
  places: { draft: Par2Draft; start: number }[],
): Promise<void> {
  const exponents = range(0, places.length);
  const heads = exponents.map((exponent) =>
    concat([headerOf(setId, "RecvSlic", 4 + sliceSize), integerBytes(exponent, 4)]),
  );
  const hashes = heads.map((head) => job.md5().update(head.subarray(HASHED_FROM)));
  const seen = inputs.map(() => job.crc32.start());
  const stripes = new Stripes(job, sliceSize, places.length, inputs.length);
  for (const stripe of stripes.all) {
    const [offset, width] = stripe;
    const sums = stripes.clearedSums(0, places.length, width);
    await stripes.add(sums, exponents, inputs, stripe, ({ index }, bytes) => seen[index].update(bytes));
    for (const [i, { draft, start }] of places.entries()) {
      const bytes = sums.subarray(i * width, (i + 1) * width);
      hashes[i].update(bytes);
      await draft.write(bytes, start + heads[i].length + offset);
    }
  }
  const other = inputs.find(({ index }) => seen[index].digest() !== crcs[index]);
  if (other) throw changed(other.file);
  for (const [i, { draft, start }] of places.entries()) await draft.write(seal(heads[i], hashes[i]), start);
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
  const job = await Job.start("createRecoverySet", options, ["percent", "recovery", "slices", "name", "output"]);
  checkInteger("the number of files", files.length, 1, MAX_FILES);
  const names = files.map(({ name }) => checkName(name));
  const { name: indexName = `${names[0].split("/").pop() ?? ""}.par2` } = options as { name?: unknown };
  if (typeof indexName !== "string") throw wrongType("name", "a string", indexName);
  const sizes = files.map(({ size }) => size);
  const layout = chooseLayout(sizes, options);
  const volumes = planVolumes(
    (options.name === undefined ? indexName : checkName(indexName)).replace(/\.par2$/i, ""),
    layout.recovery,
  );
  checkDistinct([...names, ...volumes.map(({ name }) => name)]);

  const { sliceSize } = layout;
  checkRoom(layout.recovery * sliceSize, options.output);
  const total = sizes.reduce((sum, size) => sum + size);
  job.begin("reading", total);
  const sorted = await identify(job, files, names);
  // Empty files are listed as having no recovery, which they do not need. Otherwise par2cmdline always finds them damaged.
  const filled = sorted.filter(({ file }) => file.size);
  const members = filled.concat(sorted.filter(({ file }) => !file.size));
  const main = [integerBytes(sliceSize, 8), integerBytes(filled.length, 4), ...members.map(({ id }) => id)];
  const setId = job.md5().update(concat(main)).digest();
  const packets = [packetOf(job.md5, setId, "Main", main)];
  const [inputs, crcs]: [Input[], number[]] = [[], []];
  for (const member of members) {
    const { file } = member;
    packets.push(...(await describeFile(job, setId, member, sliceSize, crcs)));
    for (let start = 0; start < file.size; start += sliceSize) {
      inputs.push({ file, start, length: Math.min(sliceSize, file.size - start), index: inputs.length });
    }
  }
  const description = concat([...packets, packetOf(job.md5, setId, "Creator", [ascii("Created by Errata.")])]);

  const packetBytes = HEADER_BYTES + 4 + sliceSize;
  const drafts = await openDrafts(
    volumes.map(({ name, exponents }) => ({ name, size: description.length + exponents.length * packetBytes })),
    options.output,
  );
  for (const draft of drafts) await draft.write(description, 0);
  const places = volumes.flatMap(({ exponents }, i) =>
    exponents.map((_, j) => ({ draft: drafts[i], start: description.length + j * packetBytes })),
  );
  job.begin("computing", total);
  if (places.length) await writeRecovery(job, setId, sliceSize, inputs, crcs, places);
  return { volumes: drafts.map(resultOf), ...layout };
}
