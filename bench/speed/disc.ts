// The compact disc: checking and repairing an image, and reading channel bits.

import { crc, decodeEFM, encodeEFM, encodeSectors, repairSectors, verifySectors } from "errata/standards";
import { measure, verifyEqual } from "../harness/measure.js";
import { type Race, startRaces } from "../harness/race.js";
import type { Ratio } from "../harness/report.js";
import { randomBytes } from "../harness/workload.js";

const SECTORS = 2000;

/** Times a call, and compares its result with what is expected. */
function timed(run: () => ArrayBufferView, expected: ArrayBufferView): () => number {
  let result = expected;
  return () =>
    measure({
      run: () => (result = run()),
      verify: () => {
        verifyEqual("the disc", result, expected);
      },
    });
}

function verifying(work: string, race: Race): Ratio[] {
  const image = encodeSectors(randomBytes(2048 * SECTORS));
  const edc = crc("CRC-32/CD-ROM-EDC");
  const view = new DataView(image.buffer);
  const stored = new Uint32Array(SECTORS).map((_, i) => view.getUint32(2352 * i + 2064, true));
  // Only P shows the first of these, and only Q the second.
  image[2352 * 7 + 2100] ^= 1;
  image[2352 * 1900 + 2351] ^= 1;
  const damaged = Int32Array.of(7, 1900);
  const inOneCall = Uint32Array.of(crc("CRC-32/CD-ROM-EDC", { backend: "js" }).checksum(image));
  const over = race(work, image.length, {
    wasm: timed(() => Int32Array.from(verifySectors(image).damaged), damaged),
    js: timed(() => Int32Array.from(verifySectors(image, { backend: "js" }).damaged), damaged),
    EDCs: timed(() => stored.map((_, i) => edc.checksum(image.subarray(2352 * i, 2352 * i + 2064))), stored),
    "one EDC of all": timed(() => Uint32Array.of(edc.checksum(image)), inOneCall),
  });
  return ["EDCs", "one EDC of all"].map((peer) => ({ work, peer, ratio: over(peer), floor: 0.1 }));
}

function repairing(work: string, race: Race): Ratio[] {
  const image = encodeSectors(randomBytes(2048 * 200));
  const damaged = image.map((byte, i) => ((i + 11 * Math.floor(i / 2352)) % 2352 < 60 ? ~byte : byte));
  race(work, image.length, { wasm: timed(() => repairSectors(damaged).sectors, image) });
  return [];
}

function demodulating(work: string, race: Race): Ratio[] {
  const frames = randomBytes(32 * 9800);
  const bits = encodeEFM(frames);
  race(work, frames.length, {
    js: timed(() => decodeEFM(bits).frames, frames),
    encodeEFM: timed(() => encodeEFM(frames), bits),
  });
  return [];
}

export function benchDisc(wanted: (work: string) => boolean): Ratio[] {
  const race = startRaces();
  const rows = {
    "Disc image, verify": verifying,
    "Disc image, a burst in each sector": repairing,
    "Disc, decodeEFM": demodulating,
  };
  return Object.entries(rows).flatMap(([work, run]) => (wanted(work) ? run(work, race) : []));
}
