// Receives a file of soft symbols, or makes a pass and receives that twice: without feedback and with it.

import { type SoftFormat, awgn, qarySymmetric } from "errata";
import {
  type CCSDSFrame,
  type CCSDSLinkOptions,
  CCSDSReceiver,
  CCSDSTransmitter,
  type ReceiverReport,
  receiveStream,
} from "errata/standards";

export interface Request {
  link: CCSDSLinkOptions;
  /** A file, or else the Eb/N0 of a pass to make. */
  source: { file: File; format: SoftFormat } | { ebN0: number };
}

export type Fate = "repaired" | "regained" | "lost" | "wrong";

/** What each stage did to a pass whose frames are known. */
export interface Pass {
  symbols: number;
  wrongSymbols: number;
  /** Of the frames that were received: their bytes with parity, and how many were wrong before Reed–Solomon. */
  bytes: number;
  wrongBytes: number;
  fates: Fate[];
}

export interface Capture {
  summary: ReceiverReport;
  /** The first frames. */
  frames: CCSDSFrame[];
  /** The data of all frames, once the file has ended. */
  output?: File;
}

export interface Report {
  pass?: Pass;
  capture?: Capture;
  problem?: string;
}

const PASS_FRAMES = 30;
const MAX_LISTED = 1024;

function makePass(link: CCSDSLinkOptions, ebN0: number): Pass {
  const transmitter = new CCSDSTransmitter(link);
  const { frameLength, interleave = 1, errors = 16 } = link;
  const data = qarySymmetric(256, 255 / 256).transmit(new Uint8Array(PASS_FRAMES * frameLength), { seed: 1 });
  const bits = transmitter.push(data);
  const symbols = awgn({ ebN0, rate: transmitter.bitRate }).transmit(bits, { seed: 2 });
  const [plain, all] = [false, true].map((feedback) => {
    const receiver = new CCSDSReceiver({ ...link, feedback });
    const frames = [...receiver.push(symbols), ...receiver.flush()];
    return new Map(frames.map((frame) => [Math.round(frame.offset / transmitter.frameSymbols), frame]));
  });
  const fateOf = (i: number): Fate => {
    const frame = all.get(i);
    if (!frame) return "lost";
    if (frame.data.some((byte, at) => byte !== data[i * frameLength + at])) return "wrong";
    return plain.has(i) ? "repaired" : "regained";
  };
  return {
    symbols: symbols.length,
    wrongSymbols: symbols.filter((symbol, i) => Number(symbol < 0) !== bits[i]).length,
    bytes: all.size * (frameLength + 2 * errors * interleave),
    wrongBytes: [...all.values()].reduce((sum, { corrections }) => sum + corrections, 0),
    fates: Array.from({ length: PASS_FRAMES }, (_, i) => fateOf(i)),
  };
}

async function receive(link: CCSDSLinkOptions, file: File, format: SoftFormat): Promise<Capture> {
  const stream = receiveStream({ ...link, format });
  const [frames, parts]: [CCSDSFrame[], BlobPart[]] = [[], []];
  const reader = file.stream().pipeThrough(stream).getReader();
  let due = performance.now() + 250;
  for (let next; !(next = await reader.read()).done;) {
    parts.push(next.value.data);
    if (frames.length < MAX_LISTED) frames.push(next.value);
    if (performance.now() < due) continue;
    postMessage({ capture: { summary: stream.receiver.report, frames } } satisfies Report);
    due = performance.now() + 250;
  }
  return { summary: stream.receiver.report, frames, output: new File(parts, "frames.bin") };
}

onmessage = async ({ data: { link, source } }: MessageEvent<Request>) => {
  const report: Report = {};
  try {
    if ("file" in source) report.capture = await receive(link, source.file, source.format);
    else report.pass = makePass(link, source.ebN0);
  } catch (error) {
    // Only the library's errors have a code that is text. Any other comes from reading the file.
    const { code, message } = error as { code?: unknown; message: string };
    report.problem =
      typeof code === "string"
        ? message
        : "The file could not be read. It may be a folder, or have changed since it was chosen.";
  }
  postMessage(report);
  postMessage(null);
};
