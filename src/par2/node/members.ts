// Finds a set's files on the disk. A name that is not UTF-8 in its packet may be there as those bytes, or as their text in
// a code page that the set does not state.

import { resembles } from "../copies.js";
import { inCodePage, textOfName } from "../core/encodings.js";
import type { Job } from "../core/job.js";
import { checkDistinct, safeName } from "../core/names.js";
import type { DiskFile } from "../disk/file.js";
import type { Folder } from "../disk/folder.js";
import { ifPossible, nameRuleHere } from "../disk/system.js";
import type { DescribedFile, Description } from "../format/description.js";
import { helpersIn } from "./volume-files.js";

/** Stands among the code pages for a name's own bytes. */
const BYTES = "bytes";
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  ...["ibm866", "koi8-r", "shift_jis", "gbk", "big5", "euc-kr"],
];

/** The name of a file in a code page, unless it is invalid there or unsafe. */
function spell({ rawName }: DescribedFile, page: string): string | undefined {
  const text = rawName && (page === BYTES ? textOfName(rawName) : inCodePage(rawName, page));
  return text && ifPossible(() => safeName(text, nameRuleHere()));
}

/** The name on the disk of each file whose packet has one that is not UTF-8. */
async function namesOnDisk(
  job: Job,
  folder: Folder,
  set: Description,
  areBytes: boolean,
): Promise<Map<DescribedFile, string>> {
  const names = new Map<DescribedFile, string>();
  const taken = new Set(set.files.flatMap(({ name, isNameGuessed }) => (isNameGuessed ? [] : name)));
  const give = (described: DescribedFile, name: string): void => {
    names.set(described, name);
    taken.add(name);
  };
  const fileAs = (name: string | undefined): DiskFile | undefined =>
    name === undefined || taken.has(name) ? undefined : helpersIn(folder, [name]).at(0);
  const isLike = async (file: DiskFile, described: DescribedFile): Promise<boolean> =>
    file.size === described.size || resembles(job, file, described, set.sliceSize);

  /** The page of the latest file that was found. A file that is missing most likely had the same. */
  let usual = areBytes ? BYTES : CODE_PAGES[0];
  const lost: DescribedFile[] = [];
  for (const described of set.files.filter(({ rawName }) => rawName)) {
    const { name, isNameGuessed } = described;
    if (!isNameGuessed && folder.lookUp(name)) continue;
    for (const page of isNameGuessed && !areBytes ? [BYTES, usual, ...CODE_PAGES] : [BYTES]) {
      const file = fileAs(spell(described, page));
      // By chance, a rare page could spell the name of some other file.
      if (!file || !(page === BYTES || file.name === name || (await isLike(file, described)))) continue;
      give(described, file.name);
      if (isNameGuessed) usual = page;
      break;
    }
    if (isNameGuessed && !names.has(described)) lost.push(described);
  }
  if (!lost.length) return names;

  // In a page that is not listed, a file is known by its bytes, and by a name as deep in the folder that is not ASCII.
  const depthOf = (name: string): number => name.split("/").length;
  const deepest = lost.reduce((most, { name }) => Math.max(most, depthOf(name)), 0);
  const strangers = areBytes ? [] : folder.fileNames("", (name) => depthOf(name) < deepest);
  const files = helpersIn(
    folder,
    strangers.filter((name) => /[^\0-\x7f]/.test(name) && !taken.has(name)),
  );
  for (const described of lost) {
    const fits = ({ name, size }: DiskFile): boolean =>
      size === described.size && !taken.has(name) && depthOf(name) === depthOf(described.name);
    for (const file of files.filter(fits))
      if (!names.has(described) && (await job.hashOf(file)) === described.md5) give(described, file.name);
    const name = spell(described, usual);
    if (!names.has(described) && name !== undefined && !taken.has(name) && (areBytes || !fileAs(name)))
      give(described, name);
  }
  return names;
}

/** The set with the names that its files have on this disk. `areBytes` is for a set that is known to hold a disk's own bytes. */
export async function withDiskNames(
  job: Job,
  folder: Folder,
  set: Description,
  areBytes: boolean,
): Promise<Description> {
  const names = await namesOnDisk(job, folder, set, areBytes);
  if (!names.size) return set;
  const files = set.files.map((file) => ({ ...file, name: names.get(file) ?? file.name }));
  checkDistinct(files.map(({ name }) => name));
  return { ...set, files };
}
