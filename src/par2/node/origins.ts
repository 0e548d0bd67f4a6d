// Decides where each broken file's bytes come from: whether a file can be moved back, and whose permissions a copy gets.

import { resembles } from "../copies.js";
import type { Par2File } from "../core/files.js";
import type { Job } from "../core/job.js";
import { lastPart } from "../core/names.js";
import type { Permissions } from "../disk/drafts.js";
import { DiskFile } from "../disk/file.js";
import { parentOf } from "../disk/folder.js";
import { isDraft, isWorkFile } from "../disk/leftovers.js";
import { statOf } from "../disk/system.js";
import type { DescribedFile } from "../format/description.js";
import type { OpenSet } from "./open.js";
import type { Inspection } from "./verify.js";

/** The file in which half or more of a file's slices were found. */
function originOf(described: DescribedFile, { copies, found }: Inspection["survey"]): DiskFile | undefined {
  const counts = new Map<Par2File | undefined, number>();
  for (const { index } of described.slices) counts.set(found[index]?.file, (counts.get(found[index]?.file) ?? 0) + 1);
  const origin =
    copies.get(described) ?? [...counts].find(([file, count]) => file && 2 * count >= described.slices.length)?.[0];
  return origin instanceof DiskFile && !isDraft(origin.name) ? origin : undefined;
}

export class Origins {
  readonly #open: OpenSet;
  readonly #inspection: Inspection;
  readonly #origins: Map<DescribedFile, DiskFile | undefined>;
  readonly #brokenNames: Set<string>;
  /** The files that have the name of one broken file and the bytes of another. */
  readonly #displaced = new Set<DiskFile>();
  /** The files that are whole copies of broken ones. */
  readonly #whole: Set<Par2File | undefined>;

  constructor(open: OpenSet, inspection: Inspection) {
    const { survey } = inspection;
    [this.#open, this.#inspection] = [open, inspection];
    this.#origins = new Map(survey.broken.map((described) => [described, originOf(described, survey)]));
    this.#brokenNames = new Set(survey.broken.map(({ name }) => name));
    this.#whole = new Set(survey.broken.map((described) => survey.copies.get(described)));
    const inPlace = new Set([...this.#origins].flatMap(([{ name }, origin]) => (origin?.name === name ? name : [])));
    for (const origin of this.#origins.values())
      if (origin && this.#brokenNames.has(origin.name) && !inPlace.has(origin.name)) this.#displaced.add(origin);
  }

  /** Whether all bytes of a file that is to be replaced live on under another of the set's names. */
  survives(file: DiskFile): boolean {
    return this.#whole.has(file);
  }

  /** The file that a broken one's permissions and time come from: that which holds its bytes, and in doubt its namesake. */
  async modelFor(job: Job, described: DescribedFile): Promise<DiskFile | undefined> {
    const { members } = this.#inspection;
    const [namesake, origin] = [members.get(described.name), this.#origins.get(described)];
    if (!namesake || this.#displaced.has(namesake)) return origin;
    if (!origin || origin === namesake) return namesake;
    if (this.#displaced.has(origin)) return origin;
    const isOwn =
      members.has(origin.name) ||
      namesake.size === described.size ||
      (await resembles(job, namesake, described, this.#open.set.sliceSize));
    return isOwn ? namesake : origin;
  }

  /** Where the names were swapped and the file's own bytes are lost, its mode is unknown, so it is made private. */
  permissionsFor(described: DescribedFile, model: DiskFile | undefined): Permissions | undefined {
    const stats = this.#inspection.members.get(described.name)?.stats;
    return model?.stats ?? (stats && { uid: stats.uid, gid: stats.gid, mode: stats.mode & 0o700 });
  }

  /** For each broken file that was only renamed within the base, the file to move back. A spare copy of a damaged one stays. */
  moves(): Map<DescribedFile, DiskFile> {
    const { survey, members } = this.#inspection;
    const { base } = this.#open;
    const moves = new Map<DescribedFile, DiskFile>();
    const taken = new Set(members.keys());
    const offer = (described: DescribedFile, source: Par2File | undefined): void => {
      if (!(source instanceof DiskFile) || taken.has(source.name) || isWorkFile(source.name)) return;
      const place = base.pathOf(base.nearestFolder(described.name));
      if (base.nameOf(source.path) === undefined || statOf(place)?.dev !== source.stats.dev) return;
      moves.set(described, source);
      taken.add(source.name);
    };
    for (const described of survey.broken) {
      const namesake = members.get(described.name);
      if (!namesake || this.#displaced.has(namesake)) offer(described, survey.copies.get(described));
    }
    // An empty file has no bytes to be known by. It is looked for where the folder that held it has gone.
    const renamedFolders = new Map<string, string>();
    for (const [{ name }, source] of moves) {
      for (let [from, to] = [name, source.name]; from && to && lastPart(from) === lastPart(to);)
        renamedFolders.set((from = parentOf(from)), (to = parentOf(to)));
    }
    for (const described of survey.broken.filter(({ name, size }) => !size && !members.has(name))) {
      let folder = parentOf(described.name);
      while (folder && !renamedFolders.has(folder)) folder = parentOf(folder);
      const to = folder && renamedFolders.get(folder);
      const source = to ? base.lookUp(to + described.name.slice(folder.length)) : undefined;
      if (source?.size === 0) offer(described, source);
    }
    return moves;
  }
}
