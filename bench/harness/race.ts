import { inTurns } from "./measure.js";
import { figure, startTable } from "./report.js";

/** Each gives the seconds of a round, or nothing where it is missing. The first is Errata on Wasm. */
type Contestants = Record<string, () => number | undefined>;

/** Times the contestants on so many bytes, prints their speeds, and gives the first one's ratio to another. */
export type Race = (work: string, bytes: number, contestants: Contestants) => (peer: string) => number | undefined;

/** Races that share one table. */
export function startRaces(firstWidth = 35): Race {
  let printRow: ((cells: string[]) => void) | undefined;
  return (work, bytes, contestants) => {
    const names = Object.keys(contestants);
    const times = inTurns(Object.values(contestants));
    const speeds = times.map((time) => (time ? figure(bytes / time / 1e6) : ""));
    const others = names.map((name, i) => (i && speeds[i] ? `${name}: ${speeds[i]}` : "")).filter(Boolean);
    printRow ??= startTable("MB/s of data bytes", ["Bulk work", "wasm", "Others".padStart(54)], firstWidth);
    printRow([work, speeds[0], others.join("; ")]);
    return (peer) => {
      const [mine, theirs] = [times[0], times[names.indexOf(peer)]];
      return mine && theirs && theirs / mine;
    };
  };
}
