import { type Par2Progress, RecoverySet, type Verification, createRecoverySet } from "errata/par2";
import { Pool } from "errata/parallel";

export interface Request {
  files: File[];
  percent: number;
}

export interface Report {
  progress?: Par2Progress;
  verification?: Verification;
  notices?: string[];
  /** The new set's slices, and how many of them may be lost. */
  layout?: { slices: number; recovery: number };
  downloads?: File[];
  problem?: string;
}

/** A browser gives a dropped file no folder. It takes the set's name for it, where just one name ends as it does. */
function named(file: File, set: RecoverySet): File {
  const fits = set.files.filter(({ name }) => name.split("/").pop() === file.name);
  return fits.length === 1 ? new File([file], fits[0].name) : file;
}

const pool = new Pool();

async function run({ files, percent }: Request, report: Report): Promise<void> {
  const onProgress = (progress: Par2Progress): void => {
    postMessage({ ...report, progress });
  };
  const volumes = files.filter(({ name }) => /\.par2$/i.test(name));
  if (!volumes.length) {
    const { volumes: downloads, slices, recovery } = await createRecoverySet(files, { percent, onProgress, pool });
    Object.assign(report, { downloads, layout: { slices, recovery } });
    return;
  }
  const set = await RecoverySet.read(volumes, { onProgress });
  report.notices = set.notices;
  const others = files.filter((file) => !volumes.includes(file)).map((file) => named(file, set));
  report.downloads = (
    await set.repair(others, { onProgress, pool, onVerified: (found) => (report.verification = found) })
  ).files;
}

onmessage = async ({ data }: MessageEvent<Request>) => {
  const report: Report = {};
  await run(data, report).catch((error: unknown) => (report.problem = (error as Error).message));
  postMessage(report);
  postMessage(null);
};
