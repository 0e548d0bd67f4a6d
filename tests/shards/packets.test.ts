import { deepStrictEqual } from "node:assert";
import { Shards, UncorrectableError, encodePackets, reconstructPackets } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../helpers/random.js";
import { itRefuses } from "../helpers/refusals.js";
import { losing } from "../helpers/shards.js";
import { BACKENDS } from "../helpers/words.js";

it.each(BACKENDS.flatMap((backend) => ["vandermonde", "zfec", "leopard"].map((matrix) => [matrix, backend])))(
  "gives each packet of a %s group back at its own length, on %s",
  (matrix, backend) => {
    const random = seeded();
    const shards = new Shards({ data: 20, parity: 5, matrix, backend });
    for (let trial = 0; trial < 100; trial++) {
      // Some are empty, and some end in zeros, which padding alone could not tell apart.
      const packets = Array.from({ length: 1 + (trial % 20) }, () =>
        random.symbols(random.below([2, 70, 1300][trial % 3]), trial % 2 ? 2 : 256),
      );
      const all = [...packets, ...encodePackets(shards, packets)];
      const receive = (count) => {
        const given = losing(all, random.places(count, all.length));
        return reconstructPackets(shards, given.slice(0, -5), given.slice(-5));
      };
      deepStrictEqual([receive(random.below(5)), receive(5)], [packets, packets]);
      expect(() => receive(6)).toThrow(UncorrectableError);
    }
  },
);

const xor = new Shards({ data: 3, parity: 1, matrix: [[1, 1, 1]] });

it("sends the parity of each packet's length, its bytes and zeros", () => {
  const long = new Uint8Array(258).fill(1);
  expect([...encodePackets(xor, [[7, 8], long])[0]]).toEqual([1, 2 ^ 2, 7 ^ 1, 8 ^ 1, ...long.subarray(2)]);
});

it("takes the longest packets, in a group too large for the block that small ones share", () => {
  const shards = new Shards({ data: 300, parity: 2 });
  const packets = Array.from({ length: 20 }, (_, i) => new Uint8Array(65535 - i).fill(i));
  deepStrictEqual(reconstructPackets(shards, losing(packets, [0, 7]), encodePackets(shards, packets)), packets);
});

describe("refusals", () => {
  const shards = new Shards({ data: 3, parity: 2 });
  const parity = encodePackets(shards, [[1], [2, 3]]);
  itRefuses([
    [() => encodePackets({}, [[1]]), TypeError, "shards must be a Shards"],
    [() => encodePackets(shards, []), RangeError, "the number of packets must be an integer from 1 to 3, got 0"],
    [() => encodePackets(shards, [[1], null]), TypeError, "packets[1] must be"],
    [() => encodePackets(shards, [new Uint8Array(65536)]), RangeError, "packets[0] must be an integer from 0 to 65535"],
    [() => reconstructPackets(shards, [null, [1, 2, 3]], parity), RangeError, "from 0 to 2 with this parity, got 3"],
    [() => reconstructPackets(shards, [null], [...parity, null]), RangeError, "parity must have 2 shards, got 3"],
    [() => reconstructPackets(shards, [null], [[1], [1]]), RangeError, "the length of a parity packet must be"],
    [() => reconstructPackets(shards, [null, [1]], [[], null]), UncorrectableError, "1 packets are lost, and 0 parity"],
    // The sum of the lengths 0 and 2, less the wrong length 1, is too long.
    [
      () => reconstructPackets(xor, [null, [2]], encodePackets(xor, [[], [2, 3]])),
      UncorrectableError,
      "not one sound group",
    ],
  ]);
});
