// Error events: the ways that leave state 0 and return to it. A punctured code has a trellis for each phase of its period, so
// a node here is a phase and a state, numbered phase·states + state.

import { countBits, range } from "../../algebra/integers.js";
import { valueError } from "../../support/errors.js";
import type { ShiftRegister } from "./register.js";

/** The error events of one weight. */
export interface SpectrumTerm {
  /** The bits that such an event changes among those sent. */
  distance: number;
  /** How many there are, summed over the steps of the puncturing's period at which they can start. */
  paths: number;
  /** The message bits that they change, in all. */
  bitErrors: number;
}

const MAX_VISITS = 2 ** 24;

export class ErrorEvents {
  readonly #register: ShiftRegister;
  readonly #states: number;
  readonly #nodes: number;

  constructor(register: ShiftRegister) {
    this.#register = register;
    this.#states = 1 << register.memory;
    this.#nodes = this.#states * register.sent.length;
  }

  /**
   * Whether some input other than zeros gives zeros for ever, so that a few channel errors can cause endless wrong bits. That
   * is a cycle of branches of weight 0, which is what remains once the nodes that no such branch enters have been taken away.
   */
  isCatastrophic(): boolean {
    // All the nodes of state 0 count as node 0, and their branch of input 0 as none.
    const targets = (node: number): number[] =>
      (node ? [0, 1].map((input) => [node, input]) : this.#starts().map((start) => [start, 1]))
        .filter(([from, input]) => !this.#weight(from, input))
        .map(([from, input]) => this.#next(from, input))
        .map((to) => (to % this.#states ? to : 0));
    const all = range(0, this.#nodes).filter((node) => !node || node % this.#states);
    const entering = new Int32Array(this.#nodes);
    for (const node of all) for (const to of targets(node)) entering[to]++;
    const free = all.filter((node) => !entering[node]);
    for (const node of free) for (const to of targets(node)) if (!--entering[to]) free.push(to);
    return free.length < all.length;
  }

  freeDistance(rest = this.#weightsToEnd()): number {
    return Math.min(...this.#starts().map((node) => this.#weight(node, 1) + rest[this.#next(node, 1)]));
  }

  /** The events of each weight from the free distance on. All are followed a step at a time, while they can still end in range. */
  spectrum(count: number): SpectrumTerm[] {
    const rest = this.#weightsToEnd();
    const least = this.freeDistance(rest);
    const terms = range(least, least + count).map((distance) => ({ distance, paths: 0, bitErrors: 0 }));
    type Ways = SpectrumTerm & { node: number };
    let ways: Ways[] = this.#starts().map((node) => ({ node, distance: 0, paths: 1, bitErrors: 0 }));
    for (let visits = 0; ways.length;) {
      if ((visits += ways.length) > MAX_VISITS)
        throw valueError(`terms must take at most ${MAX_VISITS} steps to count for this code, got ${count}`);
      const next = new Map<number, Ways>();
      for (const { node: from, distance: before, paths, bitErrors } of ways) {
        for (let input = from % this.#states ? 0 : 1; input < 2; input++) {
          const [node, distance] = [this.#next(from, input), before + this.#weight(from, input)];
          if (distance + rest[node] >= least + count) continue;
          const key = distance * this.#nodes + node;
          let sum = node % this.#states ? next.get(key) : terms[distance - least];
          if (!sum) next.set(key, (sum = { node, distance, paths: 0, bitErrors: 0 } as Ways));
          sum.paths += paths;
          sum.bitErrors += bitErrors + input * paths;
        }
      }
      ways = [...next.values()];
    }
    return terms;
  }

  #starts(): number[] {
    return this.#register.sent.map((_, phase) => phase * this.#states);
  }

  #next(node: number, input: number): number {
    const state = node % this.#states;
    return ((node - state + this.#states) % this.#nodes) + ((2 * state + input) % this.#states);
  }

  #weight(node: number, input: number): number {
    const { trellis, sent, memory } = this.#register;
    return countBits((trellis.outputs[2 * (node & trellis.mask) + input] ^ trellis.outputs[0]) & sent[node >> memory]);
  }

  /** The least weight from each node to state 0, by Bellman and Ford's relaxation. */
  #weightsToEnd(): Int32Array {
    const rest = new Int32Array(this.#nodes).map((_, node) => (node % this.#states ? 2 ** 20 : 0));
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (let node = this.#nodes - 1; node > 0; node--) {
        const least = Math.min(
          this.#weight(node, 0) + rest[this.#next(node, 0)],
          this.#weight(node, 1) + rest[this.#next(node, 1)],
        );
        hasChanged ||= least < rest[node];
        rest[node] = Math.min(rest[node], least);
      }
    }
    return rest;
  }
}
