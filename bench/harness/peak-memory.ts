import { existsSync, readFileSync } from "node:fs";

/** The most bytes that this process has held. On Linux, `maxRSS` starts at the size of the parent, so it is not used. */
export function peakMemory(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
