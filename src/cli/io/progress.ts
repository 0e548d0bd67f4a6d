import { fstatSync } from "node:fs";

/** Work that ends sooner than this shows no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 100;

/** Runs some work with a progress bar on standard error, if that is a terminal. Work with no unit names its stage instead. */
export async function withProgress<T>(
  total: number | undefined,
  unit: string,
  work: (advance: (done: number, stage?: string) => void) => Promise<T> | T,
): Promise<T> {
  if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return work(() => undefined);
  const { SingleBar } = (await import("cli-progress")).default;
  const count = unit ? `{value} ${unit}` : "{stage}";
  const bar = new SingleBar({
    format: total ? `{bar} {percentage}%  ${count}  {eta_formatted} left` : count,
    clearOnComplete: true,
    linewrap: true,
    barsize: 24,
    gracefulExit: false,
  });
  let due = performance.now() + DELAY_MS;
  try {
    let shown: string | undefined;
    return await work((done, stage) => {
      if (performance.now() < due) return;
      due = performance.now() + REDRAW_MS;
      if (!bar.isActive || stage !== shown)
        bar.start(total ?? Number.MAX_SAFE_INTEGER, done, { stage: (shown = stage) });
      bar.update(done);
    });
  } finally {
    bar.stop();
  }
}
