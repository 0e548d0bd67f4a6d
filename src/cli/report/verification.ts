// The reports of verify and repair.

import type { FileReport, Verification } from "../../par2/index.js";
import { printable } from "../errors.js";
import { plural } from "./format.js";

/** With more files than this, the sound ones are only counted. */
const MAX_LISTED = 20;

function describeFile({ status, size, foundSize = size, foundAs, slices, missingSlices }: FileReport): string {
  if (status === "sound") return status;
  if (status === "renamed") return `missing, but found whole as ${foundAs ?? ""}`;
  const excess = foundSize - size;
  return [
    status,
    excess && (foundSize ? `${plural(Math.abs(excess), "byte")} too ${excess > 0 ? "long" : "short"}` : "empty"),
    foundAs !== undefined
      ? `found whole as ${foundAs}`
      : slices &&
        (missingSlices ? `${missingSlices} of its ${plural(slices, "slice")} lost` : "but every slice can be had"),
  ]
    .filter(Boolean)
    .join(", ");
}

export function describeFiles({ files }: Verification): string[] {
  return files
    .filter(({ status }) => status !== "sound" || files.length <= MAX_LISTED)
    .map((file) => printable(`${file.name}: ${describeFile(file)}`));
}

export function describeVerdict({
  ok,
  files,
  repairable,
  missingSlices,
  recoverySlices,
  lackingSlices,
}: Verification): string {
  const recovery = plural(recoverySlices, "recovery slice");
  if (ok) return `${files.length === 1 ? "The file is" : `All ${files.length} files are`} sound, with ${recovery}.`;
  const broken = files.filter(({ status }) => status !== "sound").length;
  const state = `${broken} of ${plural(files.length, "file")} to repair: ${plural(missingSlices, "slice")} lost, with ${recovery}.`;
  if (repairable) return `${state} That is enough to repair.`;
  const why =
    missingSlices - lackingSlices < recoverySlices
      ? ", as some of those repeat what the others say of these slices"
      : "";
  return `${state} That is not enough: ${plural(lackingSlices, "more recovery slice")} would be needed${why}.`;
}
