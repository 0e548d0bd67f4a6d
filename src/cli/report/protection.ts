// The reports of protect and renew.

import type { DamagedFilesError, ProtectReport, RenewReport } from "../../par2/node/index.js";
import { plural } from "./format.js";

export function describeProtection(report: ProtectReport): string[] {
  const { files, bytes, slices, sliceSize, recovery, volumes, changes, written } = report;
  const contents = `${plural(files, "file")} of ${plural(bytes, "byte")}`;
  if (!written)
    return [`${volumes[0].name} is up to date, with ${contents} and ${plural(recovery, "recovery slice")}.`];
  const size = volumes.reduce((sum, volume) => sum + volume.size, 0);
  return [
    ...(changes?.added.map((name) => `${name}: added`) ?? []),
    ...(changes?.edited.map((name) => `${name}: edited`) ?? []),
    ...(changes?.renamed.map(({ from, to }) => `${to}: renamed from ${from}`) ?? []),
    ...(changes?.removed.map((name) => `${name}: no longer protected`) ?? []),
    `Protected ${contents}, as ${plural(slices, "slice")} of ${sliceSize} bytes. ${recovery} of those may be lost.`,
    `Keep ${volumes[0].name} and its ${plural(volumes.length - 1, "volume")}, ${size} bytes in all.`,
  ];
}

export function describeRefusal({ damaged, missing }: DamagedFilesError): string[] {
  const advice = [
    damaged.length && "errata repair --backup mends what has rotted, but it also undoes edits.",
    missing.length && "errata repair restores what is missing, and --prune drops it from the set.",
  ];
  return [
    ...damaged.map((name) => `${name}: rotted, as it has other bytes under its old time`),
    ...missing.map((name) => `${name}: missing`),
    ["Nothing was changed.", ...advice.filter(Boolean)].join(" "),
  ];
}

export function describeRenewal({ written, recovery, added }: RenewReport): string[] {
  const state = `${plural(recovery, "recovery slice")}${added ? `, of which ${added} are new` : ""}`;
  if (!written.length) return [`The set lacks nothing. It has ${state}.`];
  return [...written.map((name) => `${name}: written`), `The set now has ${state}.`];
}
