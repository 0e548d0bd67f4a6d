// The sentence that sums up a report, and whether it is good news.

import type { Report, SetReport } from "./worker";

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function describeSet({ verification, repaired, problem }: SetReport): string {
  if (verification?.ok && !problem) return "Its files are sound.";
  if (!verification || (problem && (verification.repairable || verification.undescribedFiles)))
    return `Nothing was made: ${problem ?? ""}`;
  const state = `Slices lost: ${verification.missingSlices}. Recovery slices: ${verification.recoverySlices}.`;
  return problem
    ? `${state} Still needed: ${verification.lackingSlices}. Add any more volumes that you have.`
    : `${state} Files repaired: ${repaired}.`;
}

/** `bytes` is the size of the chosen files. */
export function outcomeOf(
  { progress, made, sets, unchecked = [] }: Report,
  bytes: number,
): [isGood: boolean, text: string] {
  if (progress) return [true, `Working: ${progress.stage}, ${Math.floor(100 * progress.fraction)}%`];
  if (made) {
    const size = `The set takes ${made.bytes} bytes${bytes ? `, which is ${Math.round((100 * made.bytes) / bytes)}% of the files' size` : ""}.`;
    return [
      true,
      `Keep these with your files. Any ${made.recovery} of the files' ${made.slices} slices can then be lost. ${size}`,
    ];
  }
  if (!sets) return [false, "Nothing was made."];
  const failed = sets.filter(({ problem }) => problem).length;
  const repaired = sets.reduce((sum, set) => sum + set.repaired, 0);
  const rest = unchecked.length ? ` In no set, and so not checked: ${count(unchecked.length, "file")}.` : "";
  if (!failed && !repaired)
    return [
      !rest,
      rest ? `The files of ${sets.length > 1 ? "the sets" : "the set"} are sound.${rest}` : "Every file is sound.",
    ];
  const all = `${count(sets.length, "set")} checked. Files repaired: ${repaired}.${failed ? ` Not repaired: ${count(failed, "set")}.` : ""}`;
  return [!failed && !rest, (sets.length > 1 ? all : describeSet(sets[0])) + rest];
}
