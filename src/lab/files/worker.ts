import { downloadZip } from "client-zip";
import {
  type FileReport,
  type Par2Options,
  type Par2Progress,
  RecoverySet,
  type Verification,
  createRecoverySet,
} from "errata/par2";
import { Pool } from "errata/parallel";
import { type Chosen, freePath, isVolume } from "./choose";
import { baseOf, folderOf, groupSets, mayBe, namedFor, readerOf } from "./sets";

export interface Request {
  chosen: Chosen[];
  percent: number;
}

/** What became of one set. */
export interface SetReport {
  index: string;
  /** Its files have their paths as they were chosen. */
  verification?: Verification;
  repaired: number;
  notices: string[];
  problem?: string;
}

export interface Report {
  progress?: Par2Progress;
  /** A new set: its slices, how many of them may be lost, and its bytes. */
  made?: { slices: number; recovery: number; bytes: number };
  sets?: SetReport[];
  /** The paths of the files that no set covers. */
  unchecked?: string[];
  /** All results as one file, and what that holds. */
  download?: { file: File; contents: [path: string, size: number][] };
  problem?: string;
}

/** A browser saves a file without its folders and its leading dots, and asks before it saves a second. A ZIP file keeps all. */
async function packed(results: Chosen[], name: string): Promise<Report["download"]> {
  if (!results.length) return undefined;
  const contents = results.map(({ path, file }): [string, number] => [path, file.size]);
  const [{ path, file }] = results;
  if (results.length === 1 && /^\w[\w -]*\.\w+$/.test(path)) return { file: new File([file], path), contents };
  const zip = await downloadZip(results.map((one) => ({ name: one.path, input: one.file }))).blob();
  return { file: new File([zip], `${name}.zip`), contents };
}

async function protect({ chosen, percent }: Request, options: Par2Options): Promise<Report> {
  const name = chosen[0].path.split("/")[0];
  const { volumes, slices, recovery } = await createRecoverySet(
    chosen.map((one) => readerOf(one)),
    { ...options, percent, name },
  );
  const bytes = volumes.reduce((sum, { size }) => sum + size, 0);
  const download = await packed(
    volumes.map((file) => ({ path: file.name, file })),
    "recovery",
  );
  return { made: { slices, recovery, bytes }, download };
}

/** Checks and repairs one set. It fills `report`, takes the files that it covers out of `unchecked`, and returns the new ones. */
async function repair(
  volumes: Chosen[],
  all: Chosen[],
  report: SetReport,
  unchecked: Set<Chosen>,
  options: Par2Options,
): Promise<Chosen[]> {
  const others = all.filter((one) => isVolume(one) && !volumes.includes(one)).map((one) => readerOf(one));
  const set = await RecoverySet.read(
    volumes.map((one) => readerOf(one)),
    { ...options, others },
  );
  report.notices = set.notices;
  const names = new Set(set.files.map(({ name }) => name));
  const files = all.filter((one) => !volumes.includes(one));
  const base = baseOf(volumes[0], names, files);
  const named = namedFor(base, names, files);
  const inPlace = new Set<string>();
  const asChosen = (file: FileReport): FileReport => {
    const found = named.get(file.foundAs ?? file.name);
    if (found) unchecked.delete(found);
    // A file that is whole, and only came without its folder, needs no repair.
    const isWhole = file.status === "renamed" && found && !folderOf(found.path) && mayBe(found, file.name);
    if (isWhole) inPlace.add(file.name);
    return { ...file, name: base + file.name, status: isWhole ? "sound" : file.status };
  };
  const onVerified = (found: Verification): void => {
    const files = found.files.map(asChosen);
    report.verification = { ...found, files, ok: found.repairable && files.every(({ status }) => status === "sound") };
  };
  const repaired = await set.repair(
    Array.from(named, ([name, one]) => readerOf(one, name)),
    { ...options, onVerified },
  );
  report.notices.push(...repaired.notices);
  const results = repaired.files
    .filter(({ name }) => !inPlace.has(name))
    .map((file) => ({ path: base + file.name, file }));
  report.repaired = results.length;
  return results;
}

async function check({ chosen }: Request, options: Par2Options): Promise<Report> {
  const unchecked = new Set(chosen.filter((one) => !isVolume(one)));
  const [sets, results, taken] = [[] as SetReport[], [] as Chosen[], new Set<string>()];
  for (const volumes of await groupSets(chosen.filter(isVolume))) {
    const report: SetReport = { index: volumes[0].path, repaired: 0, notices: [] };
    sets.push(report);
    try {
      // Two sets may hold two versions of one file.
      for (const { path, file } of await repair(volumes, chosen, report, unchecked, options))
        results.push({ path: freePath(path, taken), file });
    } catch (error) {
      report.problem = (error as Error).message;
    }
  }
  return { sets, unchecked: Array.from(unchecked, ({ path }) => path), download: await packed(results, "repaired") };
}

onmessage = async ({ data }: MessageEvent<Request>) => {
  const pool = new Pool();
  const onProgress = (progress: Par2Progress): void => {
    postMessage({ progress });
  };
  const work = data.chosen.some(isVolume) ? check : protect;
  postMessage(
    await work(data, { pool, onProgress }).catch((error: unknown) => ({ problem: (error as Error).message })),
  );
  await pool.close();
  postMessage(null);
};
