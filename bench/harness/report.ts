/** Three significant digits, with no exponent. */
export function figure(value: number): string {
  return value >= 100 ? String(Math.round(value)) : value.toPrecision(3);
}

/** Prints a Markdown table a row at a time, as the results arrive. The first column is aligned left. */
export function startTable(title: string, columns: string[], firstWidth: number): (cells: string[]) => void {
  const widths = columns.map((column, i) => (i ? Math.max(column.length, 6) : firstWidth));
  const printRow = (cells: string[]): void => {
    console.log(`| ${cells.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(" | ")} |`);
  };
  console.log(`\n${title}\n`);
  printRow(columns);
  printRow(widths.map((width, i) => "-".repeat(width - 1) + (i ? ":" : "-")));
  return printRow;
}

/** A measured ratio and what it should reach. */
export interface Ratio {
  work: string;
  peer: string;
  /** Absent where the peer is. */
  ratio: number | undefined;
  floor?: number;
  goal?: number;
}

function verdict(ratio: number | undefined, floor: number | undefined, goal = Infinity): string {
  if (ratio === undefined) return "no peer";
  if (floor === undefined) return "";
  return ratio >= goal ? "goal" : ratio >= floor ? "floor" : "MISSED";
}

export function printRatios(ratios: Ratio[]): void {
  const width = Math.max(...ratios.map(({ work }) => work.length));
  const printRow = startTable(
    "Our throughput over the peer's",
    ["Work", "Peer".padStart(17), "Ratio", "Floor", "Goal", "Reached"],
    width,
  );
  for (const { work, peer, ratio, floor, goal } of ratios) {
    const times = (value: number | string | undefined): string => (value === undefined ? "" : `${value}×`);
    printRow([work, peer, times(ratio && figure(ratio)), times(floor), times(goal), verdict(ratio, floor, goal)]);
  }
}
