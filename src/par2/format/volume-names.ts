// The files of a set are named as par2cmdline names them. The index is STEM.par2. A volume is STEM.vol3+4.par2, where the
// label "vol3+4" says that it holds four recovery slices, with exponents from 3 on.

import { range } from "../../algebra/integers.js";

/** The exponents of one volume. */
export interface Span {
  first: number;
  count: number;
}

/** Some programs write a "-" in a label, and differ on what follows it. */
export const stemOf = (name: string): string => name.replace(/(\.vol\d+[+-]\d+)?\.par2$/i, "");

export const labelIn = (name: string): string | undefined => /\.(vol\d+[+-]\d+)\.par2$/i.exec(name)?.[1];

export function spanOf(label: string): Span | undefined {
  const match = /^vol(\d{1,9})\+(\d{1,9})$/i.exec(label);
  return match && Number(match[2]) ? { first: Number(match[1]), count: Number(match[2]) } : undefined;
}

export function exponentsIn(label: string): number[] {
  const span = spanOf(label);
  return span ? range(span.first, span.first + span.count) : [];
}

export const volumeName = (stem: string, label: string): string => `${stem}.${label}.par2`;

/**
 * The labels of volumes for the exponents from `first` to before `end`: so many of even size, or by default those of the
 * series that holds 1, 2, 4, … slices. `digits` has the widths of a label's two numbers, by default that of `end`.
 */
export function labelsFor(first: number, end: number, volumes?: number, digits: number[] = []): string[] {
  const padded = (number: number, i: number): string => String(number).padStart(digits[i] ?? String(end).length, "0");
  const labels: string[] = [];
  for (let count; first < end; first += count) {
    count = volumes
      ? Math.ceil((end - first) / (volumes - labels.length))
      : Math.min(2 ** (32 - Math.clz32(first + 1)) - 1, end) - first;
    labels.push(`vol${[first, count].map(padded).join("+")}`);
  }
  return labels;
}
