import { UncorrectableError, withLacking } from "../../codes/core/errors.js";
import { withCode } from "../../support/errors.js";
import { type Verification, lackingOf } from "../survey.js";

/**
 * A call has changed nothing because some of a set's files are not sound: they are beyond repair, or must be repaired first.
 * Its `code` is "ERRATA_UNCORRECTABLE" in the first case, and "ERRATA_NEEDS_REPAIR" in the second.
 *
 * @example
 * const { DamagedFilesError } = await import("errata/par2/node");
 * new DamagedFilesError("a.txt has rotted", { damaged: ["a.txt"], missing: [], notices: [] }).damaged; // => ["a.txt"]
 */
export class DamagedFilesError extends UncorrectableError {
  override readonly name: string = "DamagedFilesError";
  /** The names of the files that have wrong bytes. For an update, they are those that have rotted. */
  readonly damaged: string[];
  /** The names of the files that are not there. */
  readonly missing: string[];
  /** What else the call has found, a sentence each. */
  readonly notices: string[];

  constructor(message: string, found: { damaged: string[]; missing: string[]; notices: string[] }) {
    super(message);
    [this.damaged, this.missing, this.notices] = [found.damaged, found.missing, found.notices];
  }
}

export function notSound(message: string, report: Verification, notices: string[]): DamagedFilesError {
  const namesOf = (...statuses: string[]): string[] =>
    report.files.flatMap(({ name, status }) => (statuses.includes(status) ? name : []));
  const error = new DamagedFilesError(message, {
    damaged: namesOf("damaged"),
    missing: namesOf("missing", "renamed"),
    notices,
  });
  return report.repairable ? withCode("ERRATA_NEEDS_REPAIR", error) : withLacking(lackingOf(report), error);
}
