import { deepStrictEqual } from "node:assert";
import { ReedSolomon, decodeStream, encodeBytes } from "errata";
import { dvb, linuxNand } from "errata/standards";
import { expect, it } from "vitest";
import { firstUnreported, outcomeOf, randomBytes, streamedOutcomeOf, through } from "../../helpers/long-data.js";

const rs = new ReedSolomon({ n: 255, k: 223 });
const data = randomBytes(30_000);

it.each([
  ["zeros", rs, 1, 0],
  ["zeros at depth 4", rs, 4, 0],
  ["zeros at depth 16", rs, 16, 0],
  ["0xff", rs, 1, 0xff],
  ["0xff under an inverted code", linuxNand({ stepSize: 128, strength: 8 }), 1, 0xff],
])("a loss at the edge of 4 KiB of %s takes in all of them", async (_, code, interleave, byte) => {
  const encoded = encodeBytes(code, data, { interleave });
  let losses = 0;
  for (let at = 5000; at < 5000 + 255 * interleave; at += interleave) {
    const wiped = encoded.slice().fill(byte, at, at + 4096);
    const outcome = outcomeOf(code, wiped, { interleave });
    if (!outcome.lost.length) continue;
    losses++;
    expect([outcome.lost.length, firstUnreported(data, outcome)], `at ${at}`).toEqual([1, -1]);
    expect(outcome.lost[0].end - outcome.lost[0].start).toBeLessThan(4096 + 2 * interleave * code.k);
    if (losses % 16 === 0) {
      deepStrictEqual((await streamedOutcomeOf(code, wiped, { interleave }, () => 300)).lost, outcome.lost);
    }
  }
  expect(losses).toBeGreaterThan(200);
});

it("a loss leaves out blank frames that do not touch it, and frames that a wipe would not give", () => {
  const sent = data
    .slice()
    .fill(0, 0, 223 * 4)
    .fill(0, 223 * 7, 223 * 9);
  const encoded = encodeBytes(rs, sent);
  encoded.set(randomBytes(255, 2), 255 * 5);
  expect(outcomeOf(rs, encoded).lost).toEqual([{ start: 223 * 5, end: 223 * 6 }]);

  // Under DVB's code, data of 0xff has other parity.
  const ones = encodeBytes(dvb(), new Uint8Array(188 * 5).fill(0xff));
  ones.set(randomBytes(204, 2), 204 * 2);
  expect(outcomeOf(dvb(), ones).lost).toEqual([{ start: 188 * 2, end: 188 * 3 }]);
});

it("a stream counts the blank frames of plain data", async () => {
  const sent = data
    .slice()
    .fill(0, 200, 223 * 4 + 200)
    .fill(0xff, 223 * 10, 223 * 12)
    .fill(0, -118);
  for (const [checked, expected] of [
    [false, { zeros: 4, ones: 2 }],
    [true, { zeros: 0, ones: 0 }],
  ]) {
    const total = { zeros: 0, ones: 0 };
    const onBlank = ({ zeros, ones }) => Object.assign(total, { zeros: total.zeros + zeros, ones: total.ones + ones });
    await through(decodeStream(rs, { checked, onBlank }), encodeBytes(rs, sent, { checked }), () => 700);
    expect(total).toEqual(expected);
  }
});
