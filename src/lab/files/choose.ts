// The files that the reader has chosen, each with its path.

export interface Chosen {
  /** From the folder that was chosen, with "/" between the parts. A file that was chosen by itself has only its name. */
  path: string;
  file: File;
  /** The path that it came with, if an earlier file has that too. */
  wanted?: string;
}

export const fromList = (files: Iterable<File>): Chosen[] =>
  Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));

async function fromEntry(entry: FileSystemEntry): Promise<Chosen[]> {
  const path = entry.fullPath.slice(1);
  const ask = <T>(call: (resolve: (value: T) => void, reject: () => void) => void): Promise<T> =>
    new Promise((resolve, reject) => {
      call(resolve, () => {
        reject(new Error(`"${path}" could not be read, so nothing of this drop was taken.`));
      });
    });
  if (entry.isFile)
    return [
      {
        path,
        file: await ask<File>((...ends) => {
          (entry as FileSystemFileEntry).file(...ends);
        }),
      },
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[][] = [];
  // A folder's entries come a hundred or so at a time.
  for (
    let some;
    (some = await ask<FileSystemEntry[]>((...ends) => {
      reader.readEntries(...ends);
    })).length;
  )
    for (const child of some) found.push(await fromEntry(child));
  return found.flat();
}

/** The files of a drop, with all that its folders hold. It must be called during the event. */
export async function fromDrop({ items }: DataTransfer): Promise<Chosen[]> {
  const dropped = Array.from(items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? fromEntry(entry) : fromList(file ? [file] : []);
  });
  return (await Promise.all(dropped)).flat();
}

/** A path that is not taken: the one wanted, or that with a number before its ending. */
export function freePath(wanted: string, taken: Set<string>): string {
  let path = wanted;
  for (let count = 2; taken.has(path); count++) path = wanted.replace(/(?<=[^/])(\.[^./]*)?$/, ` (${count})$1`);
  taken.add(path);
  return path;
}

/** No file replaces another. A browser tells no folder of a file that is chosen by itself, so two may have one name. */
export function joined(before: Chosen[], more: Chosen[]): Chosen[] {
  const taken = new Set(before.map(({ path }) => path));
  const added = more.map(({ path: wanted, file }) => {
    const path = freePath(wanted, taken);
    return path === wanted ? { path, file } : { path, file, wanted };
  });
  return [...before, ...added];
}

export const isVolume = ({ path }: Chosen): boolean => /\.par2$/i.test(path);
