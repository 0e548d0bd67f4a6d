// Which of the chosen .par2 files make up each set, and which of the other files each set means.

import type { Par2File } from "errata/par2";
import type { Chosen } from "./choose";

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
const lastPart = (path: string): string => path.slice(folderOf(path).length);

/** A browser refuses to read a file that has changed since it was chosen, and its error does not say which. */
export function readerOf({ path, file }: Chosen, name = path): Par2File {
  return {
    name,
    size: file.size,
    async read(bytes, position) {
      const part = await file
        .slice(position, position + bytes.length)
        .arrayBuffer()
        .catch(() => undefined);
      if (part?.byteLength !== bytes.length)
        throw new Error(`"${path}" has changed or gone since it was chosen. Start again, and choose it anew.`);
      bytes.set(new Uint8Array(part));
    },
  };
}

/** The set ID in a file's first packet, if that starts as a packet does. */
async function setIdOf(volume: Chosen): Promise<string | undefined> {
  const head = new Uint8Array(Math.min(48, volume.file.size));
  await readerOf(volume).read(head, 0);
  return String.fromCharCode(...head.subarray(0, 8)) === "PAR2\0PKT" ? head.subarray(32).join() : undefined;
}

/** Files of one name before ".vol…", and of one ID, are one set. Its index comes first, as the smallest. */
export async function groupSets(volumes: Chosen[]): Promise<Chosen[][]> {
  const sets: { stem: string; id: string | undefined; files: Chosen[] }[] = [];
  for (const volume of [...volumes].sort((a, b) => a.path.length - b.path.length || a.file.size - b.file.size)) {
    const stem = (volume.wanted ?? volume.path).replace(/(\.vol\d+[-+]\d+)?\.par2$/i, "");
    const id = await setIdOf(volume);
    const own = sets.find((set) => set.stem === stem && (!id || !set.id || set.id === id));
    if (own) own.id ??= id;
    if (!own?.files.push(volume)) sets.push({ stem, id, files: [volume] });
  }
  return sets.map(({ files }) => files);
}

/**
 * The folder from which a set's names count. That is its index's, unless most of the names fit another: one above it, or any if
 * the index was chosen by itself.
 */
export function baseOf(index: Chosen, names: Set<string>, files: Chosen[]): string {
  const own = folderOf(index.path);
  const fits = new Map([[own, 0.5]]);
  for (const { path } of files) {
    for (let at = 0; at >= 0; at = path.indexOf("/", at) + 1 || -1) {
      const base = path.slice(0, at);
      if (names.has(path.slice(at)) && (!own || own.startsWith(base))) fits.set(base, (fits.get(base) ?? 0) + 1);
    }
  }
  const [best, next] = [...fits].sort((a, b) => b[1] - a[1]) as [[string, number], [string, number] | undefined];
  return best[1] === next?.[1] ? own : best[0];
}

/** Whether a file came without its folder, and could be the one that a set has under a name. */
export const mayBe = ({ path, wanted = path }: Chosen, name: string): boolean => wanted === lastPart(name);

/** Each file by the name under which a set is to see it. One that the set does not name gets a name that it cannot have. */
export function namedFor(base: string, names: Set<string>, files: Chosen[]): Map<string, Chosen> {
  const byEnding = new Map<string, string | undefined>();
  for (const name of names) byEnding.set(lastPart(name), byEnding.has(lastPart(name)) ? undefined : name);
  const paths = new Set(files.map(({ path }) => path));
  const repeated = new Set(files.map(({ wanted }) => wanted));
  return new Map(
    files.map((one, i) => {
      const name = one.path.startsWith(base) ? one.path.slice(base.length) : "";
      const only = repeated.has(one.path) ? undefined : byEnding.get(one.path);
      if (names.has(name) && !repeated.has(one.path)) return [name, one];
      return [only && !paths.has(base + only) ? only : `not named ${i}/${lastPart(one.path)}`, one];
    }),
  );
}
