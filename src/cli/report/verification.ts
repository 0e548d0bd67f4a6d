// The reports of verify and repair.

import type { FileReport, Verification } from "../../par2/index.js";
import type { RepairReport, VerifyReport } from "../../par2/node/index.js";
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

export function describeFiles({ files, mayNeedBase }: VerifyReport): string[] {
  const lines = files
    .filter(({ status }) => files.length <= MAX_LISTED || (status !== "sound" && !mayNeedBase))
    .map((file) => `${file.name}: ${describeFile(file)}`);
  return mayNeedBase
    ? ["--base names the files' folder, if that is not the set's. None of them is here.", ...lines]
    : lines;
}

export function describeVerdict(report: Verification): string {
  const {
    files,
    repairable,
    missingSlices,
    repeatedSlices = 0,
    recoverySlices,
    lackingSlices,
    undescribedFiles,
  } = report;
  const recovery = plural(recoverySlices, "recovery slice");
  const broken = files.filter(({ status }) => status !== "sound").length;
  if (undescribedFiles) {
    const unknown = `${plural(undescribedFiles, "more file")} cannot be checked`;
    return `${files.length - broken} of ${plural(files.length, "file")} sound. ${unknown}, and none can be repaired.`;
  }
  if (!broken)
    return `${files.length === 1 ? "The file is" : `All ${files.length} files are`} sound, with ${recovery}.`;
  const different = repeatedSlices ? ` (${missingSlices - repeatedSlices} different)` : "";
  const state = `${broken} of ${plural(files.length, "file")} to repair: ${plural(missingSlices, "slice")} lost${different}, with ${recovery}.`;
  if (repairable) return `${state} That is enough to repair.`;
  const why =
    missingSlices - repeatedSlices - lackingSlices < recoverySlices
      ? ", as some of those repeat what the others say of these slices"
      : "";
  return `${state} That is not enough: ${plural(lackingSlices, "more recovery slice")} would be needed${why}.`;
}

/** What `--strict` adds. */
export function describeUpkeep({ lostVolumes, lostRecovery, recoverySlices, newFiles }: VerifyReport): string[] {
  const lines = newFiles?.map((name) => `${name}: not in the set`) ?? [];
  if (!newFiles)
    lines.push(
      "The set has no record of its folders, so new files were not looked for. errata protect --update adds one.",
    );
  else if (newFiles.length) lines.push(`errata protect --update takes in the ${plural(newFiles.length, "new file")}.`);
  if (lostVolumes.length) {
    const lost = `${lostVolumes.length} of the set's own files ${lostVolumes.length === 1 ? "is" : "are"} lost or damaged`;
    lines.push(
      `${lost}, with ${lostRecovery} of ${plural(recoverySlices + lostRecovery, "recovery slice")}. errata renew restores that.`,
    );
  }
  return lines;
}

export function describeRepair({ repaired, moved, backups, before }: RepairReport): string[] {
  if (before.ok) return [describeVerdict(before)];
  const used = before.missingSlices - (before.repeatedSlices ?? 0);
  return [
    ...moved.map(({ from, to }) => `${to}: moved back from ${from}`),
    ...backups.map((name) => `${name}: kept as a backup`),
    `Repaired ${plural(repaired.length, "file")}, with ${used} of ${plural(before.recoverySlices, "recovery slice")}.`,
  ];
}
