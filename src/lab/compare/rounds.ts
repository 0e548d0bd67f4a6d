// Runs a comparison's simulations on a pool, a round at a time, and posts the curves as they grow.

import { type Simulation, mergeSimulations } from "errata";
import { Pool } from "errata/parallel";

const ENOUGH_ERRORS = 200;

export class Rounds {
  readonly #pool = new Pool();
  #due = 0;

  constructor(readonly curves: unknown[]) {}

  /** Adds a simulation to a point, unless that has seen enough errors. */
  async extend(point: { result?: Simulation }, options: object): Promise<void> {
    if ((point.result?.wordErrors ?? 0) >= ENOUGH_ERRORS) return;
    const result = await this.#pool.simulate(options as never);
    point.result = point.result ? mergeSimulations([point.result, result]) : result;
    if (performance.now() < this.#due) return;
    postMessage(this.curves);
    this.#due = performance.now() + 250;
  }

  /** An error in a promise would not reach the page, so it is thrown again outside. */
  finish(work: Promise<unknown>[]): void {
    Promise.all(work).then(
      () => {
        postMessage(this.curves);
        postMessage(null);
      },
      (error: unknown) =>
        setTimeout(() => {
          throw error;
        }),
    );
  }
}
