import { UncorrectableError, withLacking } from "../codes/core/errors.js";
import { typeError } from "../support/errors.js";
import { type Par2Draft, type Par2File, type Par2Output, openDrafts, readFiles, resultOf } from "./core/files.js";
import { Job, type Par2Options } from "./core/job.js";
import { nameRuleOf } from "./core/names.js";
import { type Description, describe } from "./format/description.js";
import { Gathering } from "./format/gathering.js";
import { rebuild } from "./rebuild.js";
import { type Verification, lackingOf, survey, whyBeyondRepair } from "./survey.js";

/** What `RecoverySet.read` takes. */
export interface ReadOptions extends Par2Options {
  /**
   * Files that may be renamed volumes. They can add to the set, but never choose it or the version of a file. One that adds
   * nothing gets no notice.
   */
  others?: ArrayLike<Par2File | File>;
  /** "posix" also takes names that could leave the set's folder on Windows alone, such as "a:b". The default is "portable". */
  names?: "portable" | "posix";
}

/** What `repair` takes. */
export interface RepairOptions extends Par2Options {
  /** It gets what `verify` would give, before anything is written, and also where the damage is too much. */
  onVerified?: (verification: Verification) => void;
}

/** The outcome of a repair. */
export interface Repaired<Out = File> {
  /** A new copy of each file that was not sound, with its hash checked. */
  files: Out[];
  /** The state before the repair. */
  before: Verification;
  /** What the repair found wrong with the set, a sentence each. */
  notices: string[];
}

/**
 * A PAR 2.0 recovery set, as far as its files are sound. No method changes a file that it is given.
 *
 * @example
 * const { volumes } = await createRecoverySet([new File(["some text"], "a.txt")]);
 * const set = await RecoverySet.read(volumes);
 * const { files } = await set.repair([new File(["some t?xt"], "a.txt")]);
 * await files[0].text(); // => "some text"
 */
export class RecoverySet {
  /** The files that it protects, in the order of their names. No name has a root, a drive or "..", and "/" is the separator. */
  readonly files: { name: string; size: number }[];
  /** The bytes of a slice. */
  readonly sliceSize: number;
  /** The number of slices of the files. */
  readonly slices: number;
  /** The number of recovery slices that are sound. */
  readonly recovery: number;
  /** What is wrong with the set's own files, a sentence each. */
  readonly notices: string[];
  readonly #set: Description;

  private constructor(set: Description) {
    if (!((set as Partial<Description> | undefined)?.recovery instanceof Map))
      throw typeError("a RecoverySet must come from RecoverySet.read, got new RecoverySet()");
    this.files = set.files.map(({ name, size }) => ({ name, size })).sort((a, b) => (a.name < b.name ? -1 : 1));
    this.sliceSize = set.sliceSize;
    this.slices = set.sliceCount;
    this.recovery = set.recovery.size;
    this.notices = set.notices;
    this.#set = set;
  }

  /**
   * Reads a set from some .par2 files. The first decides which set that is, as far as it is sound, and those of other sets
   * are passed over. The files must stay readable while the set is in use.
   *
   * @throws RangeError if the others disagree about a file that the first does not describe, and for a set with a name that
   * would leave its folder or a size past a limit.
   * @throws `UncorrectableError` if the set's description is lost.
   */
  static async read(volumes: ArrayLike<Par2File | File>, options: ReadOptions = {}): Promise<RecoverySet> {
    const files = readFiles("volumes", volumes);
    const job = await Job.start("read", options, ["others", "names"]);
    const [others, rule] = [readFiles("others", options.others ?? []), nameRuleOf(options)];
    const gathering = await Gathering.start(job, files.at(0), files.slice(1));
    await gathering.addOthers(others);
    return new RecoverySet(describe(gathering.result(), rule));
  }

  /** Checks the files at hand. Any that the set does not name are candidates for those that were renamed. */
  async verify(files: ArrayLike<Par2File | File>, options: Par2Options = {}): Promise<Verification> {
    const given = readFiles("files", files);
    return (await survey(await Job.start("verify", options), this.#set, given)).report;
  }

  /** As the next form, but with the copies made by `output`, in bounded memory. */
  repair<Draft extends Par2Draft>(
    files: ArrayLike<Par2File | File>,
    options: RepairOptions & { output: Par2Output<Draft> },
  ): Promise<Repaired<Draft>>;
  /**
   * Makes a sound copy of each file that is damaged, missing or renamed, in memory, up to 2 GiB.
   *
   * @throws `UncorrectableError` unless it can repair them all.
   */
  repair(files: ArrayLike<Par2File | File>, options?: RepairOptions): Promise<Repaired>;
  async repair(
    files: ArrayLike<Par2File | File>,
    options: RepairOptions & { output?: Par2Output } = {},
  ): Promise<Repaired<File | Par2Draft>> {
    const given = readFiles("files", files);
    const job = await Job.start("repair", options, ["output", "onVerified"]);
    const state = await survey(job, this.#set, given);
    const { report } = state;
    options.onVerified?.(report);
    if (!report.repairable) throw withLacking(lackingOf(report), new UncorrectableError(whyBeyondRepair(report)));
    const drafts = await openDrafts(state.broken, options.output);
    const notices = drafts.length ? await rebuild(job, this.#set, state, drafts) : [];
    return { files: drafts.map(resultOf), before: report, notices };
  }
}
