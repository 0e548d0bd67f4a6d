import { awgn } from "errata";
import { CCSDSTransmitter } from "errata/standards";
import { expect, it } from "vitest";
import { seeded } from "../helpers/random.js";
import { expectAccessible, open, page, save, shows } from "./site.js";

export function receiverPage() {
  it("loses frames as the signal falls, and regains some by feedback", async () => {
    await open("receiver?signal=30");
    await shows("status", "30 of 30 frames came back, bit for bit. Feedback gained 0");
    // At 3 dB and a rate of 223/510, a sign is wrong with the probability Q(√(2·223/510·10^0.3)) = 0.093.
    await page.getByText("which is 9.3%").waitFor();
    await page.getByLabel("Signal:").fill("18");
    await shows("status", /(29|30) of 30 frames came back, bit for bit. Feedback gained [12]\d/);
    await expectAccessible();
    await page.getByLabel("Signal:").fill("5");
    await shows("status", /^0 of 30/);
    await page.getByLabel("Frame bytes").fill("9000");
    await shows("alert", "frameLength must be");
  });

  it("saves the frames of a file of soft symbols, or says what to check", async () => {
    const data = seeded().symbols(5 * 446, 256);
    const transmitter = new CCSDSTransmitter({ frameLength: 446, interleave: 2, differential: true });
    const llrs = awgn({ ebN0: 3, rate: transmitter.bitRate }).transmit(transmitter.push(data), { seed: 1 });
    await open("receiver?format=f32");
    await page
      .getByLabel("Drop a file")
      .setInputFiles({ name: "pass.f32", mimeType: "application/octet-stream", buffer: Buffer.from(llrs.buffer) });
    await shows("status", "markers lie 8224 symbols apart");
    await page.getByLabel("Frame bytes").fill("446");
    await page.getByLabel("Interleaving").fill("2");
    await shows("status", "Frames: 5,");
    expect((await save()).buffer.equals(data)).toBe(true);
    await expectAccessible();
  });
}
