// What `errata receive` says of a pass, and what it suggests when it finds no frame.

import { type SoftFormat, toLLRs } from "../../index.js";
import { type CCSDSLinkOptions, CCSDSReceiver, type ReceiverReport } from "../../standards/index.js";
import { ifFeasible } from "../errors.js";
import { plural } from "./format.js";

export function describeReception(report: ReceiverReport, { convolutional }: CCSDSLinkOptions): string {
  const { symbols, frames, lost, corrections, esN0 = 0, conventions } = report;
  if (!conventions)
    return `No frame in ${plural(symbols, "symbol")}, which hold ${plural(lost + Number(report.isCut), "clear marker")}.`;
  const { swapped, inverted, differential, basis } = conventions;
  const code = [swapped ? "133 before 171" : "171 before 133", inverted ? "one output inverted" : "neither inverted"];
  return [
    `${plural(frames, "frame")} in ${plural(symbols, "symbol")}, with ${plural(corrections, "byte")} corrected${lost ? `; ${lost} more could not be repaired` : ""}.`,
    `Es/N0 is about ${esN0.toFixed(1)} dB. The link has ${[...(convolutional ? code : []), differential ? "NRZ-M" : "no differential coding"].join(", ")}, and the ${basis} basis.`,
  ].join("\n");
}

type Settings = CCSDSLinkOptions & { format: SoftFormat };

function receiveAll(bytes: Uint8Array, { format, ...link }: Settings): ReceiverReport | undefined {
  const receiver = ifFeasible(() => new CCSDSReceiver({ ...link, feedback: false }));
  receiver?.push(toLLRs(bytes.subarray(0, bytes.length - (bytes.length % 4)), { format }));
  receiver?.flush();
  return receiver?.report;
}

/** Every length, depth and E whose frames lie so many symbols apart. */
function sizesFor(
  spacing: number | undefined,
  { convolutional, marker = [0, 0, 0, 0] }: Settings,
): Partial<Settings>[] {
  const blockBytes = (spacing ?? 0) / (convolutional ? 16 : 8) - (marker as ArrayLike<number>).length;
  return ([16, 8] as const).flatMap((errors) =>
    [1, 2, 3, 4, 5, 6, 7, 8]
      .map((interleave) => ({ frameLength: blockBytes - 2 * errors * interleave, interleave, errors }))
      .filter(
        ({ frameLength, interleave }) =>
          frameLength > 0 && frameLength % interleave === 0 && blockBytes <= 255 * interleave,
      ),
  );
}

/** The flags in which some settings differ from those given. */
function flagsOf(settings: Settings, given: Settings): string {
  const flags = Object.entries(settings).flatMap(([key, value]: [string, unknown]) => {
    const name = key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    if (value === given[key as keyof Settings]) return [];
    if (value === undefined) return `no ${key === "basis" ? "--basis" : `flag about --${name}`}`;
    if (typeof value === "boolean") return value ? `no --no-${name}` : `--no-${name}`;
    return `--${name} ${value as number}`;
  });
  return flags.reduce((all, flag) => all + (flag.startsWith("no ") ? " and " : " ") + flag);
}

/** Tries other formats and links on the start of the input, and returns the first that give a frame. */
function findSettings(given: Settings, start: Uint8Array): Settings | undefined {
  const open = { ...given, basis: undefined, differential: undefined, swapped: undefined, inverted: undefined };
  for (const format of new Set([given.format, "f32", "s8", "u8"] as const)) {
    for (const convolutional of [given.convolutional, !given.convolutional]) {
      const stream = { ...open, format, convolutional };
      const report = receiveAll(start, stream);
      const sizes = sizesFor(report?.markerSpacing, stream);
      if (!report?.frames && !report?.lost && !sizes.length) continue;
      const others = [{}, ...sizes].flatMap((size) =>
        [given.randomised, !given.randomised].map((randomised) => ({ ...stream, ...size, randomised })),
      );
      // Reed–Solomon with E = 16 is a part of that with E = 8, so the stronger code is listed first.
      const found = others.find((settings) => receiveAll(start, settings)?.frames);
      if (found) return found;
    }
  }
  return undefined;
}

export function hintsFor(
  report: ReceiverReport,
  link: CCSDSLinkOptions,
  format: SoftFormat,
  start: Uint8Array,
): string[] {
  const { symbols, lost, markerSpacing } = report;
  const given = { ...link, format };
  const found = findSettings(given, start);
  if (found) return [`there are frames with other settings: try ${flagsOf(found, given)}`];
  const { frameSymbols } = new CCSDSReceiver(link);
  if (symbols < frameSymbols) return [`one frame takes ${frameSymbols} symbols, so the input is too short`];
  if (start.every((byte) => byte === start[0]))
    return ["every byte of the input is the same, so check the demodulator"];
  if (markerSpacing === frameSymbols)
    return ["the markers fit the frame length, so the signal may be too weak, or the code another"];
  if (markerSpacing && lost > 2)
    return [
      `markers are at least ${markerSpacing} symbols apart, where these frames take ${frameSymbols}; check --frame-length and --interleave`,
    ];
  return [
    "check that the input has one soft value for each symbol, with I and Q in turn for QPSK, and check --format and --marker",
  ];
}
