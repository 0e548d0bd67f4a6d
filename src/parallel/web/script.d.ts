// The build writes script.js from worker.ts.

/** The whole of a worker, as the text of a classic script. */
export const SCRIPT: string;
/** A hash of that text, which the script knows too. */
export const STAMP: string;
