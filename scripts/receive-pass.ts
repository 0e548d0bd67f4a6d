// The second half of npm start: sends frames over a noisy CCSDS link, receives them and compares.

import { awgn } from "errata";
import { CCSDSReceiver, CCSDSTransmitter } from "errata/standards";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const LINK = { frameLength: 1115, interleave: 5 };
const FRAMES = 200;
const EB_N0 = 2.2;
/** The recording starts with so many symbols of noise. The count is odd, so the receiver must find where the pairs start. */
const LEAD = 3001;

const random = xoroshiro128plus(1);
const data = Uint8Array.from({ length: FRAMES * LINK.frameLength }, () => uniformInt(random, 0, 255));
const transmitter = new CCSDSTransmitter({ ...LINK, differential: true });
const bits = Buffer.concat([Uint8Array.from({ length: LEAD }, () => uniformInt(random, 0, 1)), transmitter.push(data)]);
const symbols = awgn({ ebN0: EB_N0, rate: transmitter.bitRate }).transmit(bits, { seed: 1 });
const wrong = symbols.reduce((count, ratio, i) => count + (Number(ratio < 0) ^ bits[i]), 0);

const start = performance.now();
const receiver = new CCSDSReceiver(LINK);
const frames = [...receiver.push(symbols), ...receiver.flush()];
const speed = symbols.length / (performance.now() - start) / 1000;

const isWhole = !Buffer.compare(Buffer.concat(frames.map((frame) => frame.data)), data);
console.log(
  `\nA simulated satellite pass at Eb/N0 = ${EB_N0} dB: ${symbols.length.toLocaleString("en")} soft symbols, ${((100 * wrong) / symbols.length).toFixed(1)}% of them wrong`,
);
console.log(
  `${frames.length} of ${FRAMES} frames received at ${speed.toFixed(0)} million symbols a second; they are ${isWhole ? "identical to" : "not"} those sent`,
);
if (!isWhole) process.exitCode = 1;
