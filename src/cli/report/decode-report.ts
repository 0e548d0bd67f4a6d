// What `decode` found, and the text that reports it.

import * as errata from "../../index.js";
import { appendRange, formatRanges } from "../parse/byte-ranges.js";
import { plural } from "./format.js";

/** Its fields are the JSON report. */
export class DecodeReport {
  ok = true;
  bytes = 0;
  corrections = 0;
  lost: errata.ByteRange[] = [];
  /** Plain data ends inside a frame's parity, or checked data has no valid last frame. */
  truncated = false;
  overlong = false;
  slip: errata.Slip | undefined;
  /** The frames of plain data that were all zeros, and all 0xff. */
  zeroFrames = 0;
  onesFrames = 0;
  notices: string[] = [];

  /** The options of `decodeStream` that fill this report. */
  listeners(): errata.DecodeStreamOptions {
    return {
      onCorrections: (count) => (this.corrections += count),
      onLoss: (range) => {
        if (isOpen(range)) this.lost.push(range);
        else appendRange(this.lost, range);
      },
      onCause: (causes) => Object.assign(this, causes),
      onBlank: ({ zeros, ones }) => {
        this.zeroFrames += zeros;
        this.onesFrames += ones;
      },
    };
  }
}

/** Whether a range is the missing end of checked data. */
const isOpen = ({ end }: errata.ByteRange): boolean => end === Number.MAX_SAFE_INTEGER;

export interface Circumstances {
  code: errata.Codec;
  checked?: boolean;
  salvage?: boolean;
  /** The bytes that went to a pipe, from which they cannot be taken back. */
  piped: number;
  mapMayBeShifted?: boolean;
}

function describeBlanks({ zeroFrames, onesFrames }: DecodeReport, code: errata.Codec): string[] {
  const counted = (count: number, what: string): string[] =>
    count ? [`${plural(count, "frame")} ${count === 1 ? "was" : "were"} all ${what}`] : [];
  const counts = [...counted(zeroFrames, "zeros"), ...counted(onesFrames, "0xff")].join(" and ");
  const isFlash = code instanceof errata.PackedBCH && (code.blankPages || code.inverted);
  const meaning =
    isFlash && !zeroFrames
      ? "as unwritten sectors are"
      : "which may be data or a wiped sector; only data encoded with --checked can tell";
  return counts ? [`${counts}, ${meaning}`] : [];
}

function describeLoss(report: DecodeReport, { checked, salvage, piped, mapMayBeShifted }: Circumstances): string[] {
  const { bytes, slip } = report;
  const lost = report.lost.filter((range) => !isOpen(range));
  const lines = lost.length ? [`beyond repair: bytes ${formatRanges(lost)} of the decoded data`] : [];
  if (slip) {
    const count = Math.abs(slip.size);
    const what = `${plural(count, "byte")} ${count === 1 ? "was" : "were"} ${slip.size > 0 ? "inserted" : "deleted"}`;
    lines.push(`the frames have slipped, as ${what} near offset ${slip.offset} of the input`);
  }
  if (report.truncated) {
    lines.push(
      checked
        ? `no valid last frame was found, so the end is missing from byte ${bytes} on, and its length is unknown`
        : "the input ends inside a frame's parity, so it is cut short",
    );
  }
  if (report.overlong) lines.push("the input goes on after its last frame");
  if (!slip && lost.reduce((sum, { start, end }) => sum + end - start, 0) >= 0.9 * bytes && !report.overlong) {
    const flags = checked ? "--code, --interleave and --checked" : "--code and --interleave";
    lines.push(`nearly all is lost; check that ${flags} are those of the encoder`);
  }
  if (mapMayBeShifted) {
    lines.push(
      "if the map was made with ddrescue -i POS -o 0, first move it onto the image: ddrescuelog --shift -i POS -o 0",
    );
  }
  const firstLost = lost.at(0)?.start ?? Infinity;
  if (salvage) lines.push("what could be saved is written, with the lost ranges as received");
  else if (piped > firstLost)
    lines.push(`the loss was detected late, so the output is intact only in its first ${plural(firstLost, "byte")}`);
  if (!salvage) lines.push("--salvage writes what could be saved");
  return lines;
}

export function describeReport(report: DecodeReport, circumstances: Circumstances): string {
  const unit = "bitOrder" in circumstances.code ? "bit" : "byte";
  return [
    `decoded ${plural(report.bytes, "byte")} and corrected ${plural(report.corrections, unit)}`,
    ...report.notices,
    ...describeBlanks(report, circumstances.code),
    ...(report.ok ? [] : describeLoss(report, circumstances)),
  ]
    .map((line) => `errata: ${line}`)
    .join("\n");
}
