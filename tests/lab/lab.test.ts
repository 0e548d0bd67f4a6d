import { readFile, readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { GF, ReedSolomon, parseElement } from "errata";
import { describe, expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { filesPage } from "./files.js";
import { receiverPage } from "./receiver.js";
import {
  cells,
  column,
  expectAccessible,
  open,
  origin,
  page,
  poll,
  press,
  pressSymbol,
  shows,
  site,
  useSite,
} from "./site.js";
import { truths } from "./truths.js";

/** A tenth of a second of a mono tone. */
function wav() {
  const header = "52494646 98220000 57415645 666d7420 10000000 0100 0100 44ac0000 88580100 0200 1000 64617461 74220000";
  const samples = new Int16Array(4410).map((_, i) => 9000 * Math.sin(i / 9));
  return Buffer.concat([Buffer.from(header.replaceAll(" ", ""), "hex"), Buffer.from(samples.buffer)]);
}

describe.skipIf(!full)("the lab", () => {
  useSite();

  it("has no dead link, in the lab or the manual", async () => {
    const names = (await readdir(site, { recursive: true })).map((name) => join("/", name));
    const pages = new Map();
    for (const name of names.filter((one) => one.endsWith(".html")))
      pages.set(name, await readFile(join(site, name), "utf8"));
    await open("");
    await page.getByRole("link", { name: "Barcodes" }).waitFor();
    // The lab's own links that start with # name its pages, which the other tests open.
    pages.set("/index.html", (await page.content()).replace(/href="#[^"]*"/g, ""));
    const links = [...pages].flatMap(([name, html]) =>
      [...html.matchAll(/ (?:href|src)="(?!https:|data:|#icon-)([^"#]*)#?([^"]*)"/g)].map(([, path, id]) => [
        name,
        path ? join(dirname(name), path) : name,
        id,
      ]),
    );
    const isLive = ([, path, id]) =>
      names.includes(path) && (!id || !pages.has(path) || pages.get(path).includes(` id="${id}"`));
    expect(links.length).toBeGreaterThan(5000);
    expect(links.filter((link) => !isLive(link))).toEqual([]);
  });

  it("leads from its first page to the manual and the reference, and back", async () => {
    await open("");
    await expectAccessible();
    await page.getByRole("link", { name: "Flash dumps" }).click();
    await page.getByRole("heading", { name: "Unwritten sectors" }).waitFor();
    await page.setViewportSize({ width: 1200, height: 800 });
    await page.getByRole("link", { name: "Lab", exact: true }).first().click();
    await page.getByRole("link", { name: "Reference" }).click();
    await page.getByRole("link", { name: "ReedSolomon", exact: true }).first().click();
    await page.getByText("RangeError if k is not below n").first().waitFor();
  });

  it.each([
    "index",
    "documents/performance",
    "documents/disc",
    "modules/errata_standards",
    "classes/errata.CRC",
    "functions/errata.identify",
    "interfaces/errata.Candidate",
  ])("has nothing serious for axe in the manual's %s", async (name) => {
    await page.goto(`${origin}manual/${name}.html`);
    await page.getByRole("link", { name: "Architecture" }).first().waitFor();
    await expectAccessible();
  });

  it("bears a scratch drawn outward on the disc, and not one along the track", async () => {
    await page.setViewportSize({ width: 360, height: 640 });
    await open("disc?dust=0");
    const { x, y, width } = await page.getByRole("img", { name: "The disc" }).boundingBox();
    expect(y + width).toBeLessThan(640);
    await page.mouse.move(x + 0.6 * width, y + 0.5 * width);
    await page.mouse.down();
    await page.mouse.move(x + width, y + 0.5 * width);
    await page.mouse.up();
    await page.getByText("hits it in 25 places").waitFor();
    await shows("status", "Everything came back");
    await press("Scratch along the track");
    await shows("status", "flagged as lost");
    await press("Try 200 frames");
    await page.getByText(/loses 2[45]\d\d samples with interleaving, and 2400 without/).waitFor();
  });

  it("repairs a short scratch, and flags a long one or one with no interleaving", async () => {
    await open("disc?dust=0&length=15");
    await shows("status", "480 bytes are damaged. Everything came back, bit for bit.");
    await press("Play repaired");
    await page.getByLabel("Interleave", { exact: true }).uncheck();
    await shows("status", "180 samples are flagged as lost");
    await page.getByLabel("Interleave", { exact: true }).check();

    const track = page.getByRole("img", { name: "Damaged bytes" });
    await track.scrollIntoViewIfNeeded();
    const { x, y, width } = await track.boundingBox();
    await page.mouse.move(x + (width * 100.5) / 240, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + (width * 159.5) / 240, y + 20);
    await page.mouse.up();
    await shows("status", /^1920 bytes are damaged. \d+ samples are flagged as lost, and concealed.\s*$/);
    await page.reload();
    await shows("status", "1920 bytes");
    await expectAccessible();
  });

  it("shows a picture's damage only where it is uncorrected", async () => {
    const distinct = () =>
      page.locator("canvas.picture").evaluateAll((all) => all.map((one) => one.toDataURL() === all[0].toDataURL()));
    await open("disc?source=picture&dust=0&length=9");
    await poll(distinct).toEqual([true, false, true]);
    await page.getByLabel("Scratch:").fill("0");
    await poll(distinct).toEqual([true, true, true]);
  });

  it("takes the user's sound or picture, and names a file that is neither", async () => {
    await open("disc");
    const choose = (name, mimeType, buffer) => page.getByLabel("your own").setInputFiles({ name, mimeType, buffer });
    await choose("<b>.wav", "audio/wav", Buffer.from("no sound"));
    await shows("alert", "<b>.wav is no sound or picture");
    await choose("tone.wav", "audio/wav", wav());
    await poll(() => page.getByLabel("On the disc").first().inputValue()).toBe("own");
    await choose("page.png", "image/png", await page.screenshot());
    await page.getByRole("img", { name: "Repaired picture" }).waitFor();
  });

  it("steps through a repair, a failure and a miscorrection", async () => {
    await open("decoder");
    await page.getByRole("region", { name: "Syndromes" }).waitFor();
    expect(await page.getByRole("status").count()).toBe(0);
    await press("Next step");
    await press("Next step");
    const tries = page.getByRole("region", { name: "Chien search" }).locator("ol li");
    await poll(() => tries.count()).toBe(15);
    expect((await tries.allTextContents()).filter((text) => text.endsWith("= 0"))).toEqual([
      "Position 2 Λ(α^3) = 0",
      "Position 11 Λ(α^12) = 0",
    ]);
    await press("Skip to the end");
    await shows("status", "Repaired at 2, 11.");
    expect(await page.locator("samp").allTextContents()).toEqual(["H)!?", "Hi!?"]);
    for (const position of [0, 0, 1, 1, 3, 3]) await pressSymbol(position);
    await shows("status", "Beyond repair");
    await expectAccessible();

    await page.getByRole("combobox").selectOption("Hamming");
    await press("Undo all damage");
    await pressSymbol(4);
    await shows("status", "Repaired at 4.");
    await pressSymbol(5);
    await shows("status", "Miscorrected");
    await page.getByRole("textbox", { name: "m", exact: true }).fill("<i>");
    await shows("alert", 'm must be a whole number up to 8, got "<i>"');
  });

  it.each([
    ["rs:15,9", 16],
    ["bch:15,5", 16],
    ["qr:14,8", 256],
  ])("shows working for %s that adds up", async (code, order) => {
    const field = GF(order);
    const element = (text) => parseElement(field, text === "α" ? "2" : text);
    const product = (text) =>
      text
        .split("·")
        .map(element)
        .reduce((a, b) => field.mul(a, b));
    const value = (text) =>
      text.split(" + ").reduce(
        (sum, term) =>
          sum ^
          term
            .split(" / ")
            .map(product)
            .reduce((a, b) => field.div(a, b)),
        0,
      );
    for (const [step, title] of [
      [1, "Syndromes"],
      [2, "Berlekamp–Massey"],
      [4, "Forney"],
    ]) {
      await open(`decoder?code=${code}&erased=5&step=${step}`);
      const region = page.getByRole("region", { name: title });
      await region.waitFor();
      const sums = (await region.getByRole("listitem").allTextContents()).flatMap((line) => [
        ...line.matchAll(/= ([α\d^·+/ ]+) = ([α\d^]+)(?:,|$)/g),
      ]);
      expect(sums.length).toBeGreaterThan(2);
      for (const [line, terms, result] of sums) expect(value(terms), line).toBe(element(result));
    }
  });

  it("builds the code on the field that it shows, or says that it does not", async () => {
    await open("fields?order=16&modulus=25&code=rs:15,9");
    const matrix = new ReedSolomon({ n: 15, k: 9, field: GF(16, { modulus: 25 }) }).generatorMatrix();
    await poll(() => page.getByRole("group", { name: "G", exact: true }).textContent()).toBe(String(matrix));
    await page.setViewportSize({ width: 360, height: 800 });
    const overflow = (all) => all.map((one) => one.scrollWidth - one.clientWidth + one.scrollHeight - one.clientHeight);
    expect(new Set(await page.locator(".scroll").evaluateAll(overflow))).toEqual(new Set([0]));
    await open("fields?order=16&modulus=25&code=qr:26,16");
    await page.getByText("not built on the field above, but on GF(256) with the modulus 285").waitFor();
  });

  it("has fewer bit errors with a soft decoder than with a hard one", async () => {
    await open("compare?channel=awgn&b=none&c=none");
    await page.getByRole("button", { name: "Simulate again" }).waitFor();
    const [hard, soft] = (await cells("Counts")).filter((row) => row[2] === "4").map((row) => row.slice(3).map(Number));
    // At 4 dB and a rate of 4/7, a bit is wrong with the probability Q(√(2·4/7·10^0.4)) = 0.0451.
    const expected = hard[0] * (1 - 0.9549 ** 7 - 7 * 0.0451 * 0.9549 ** 6);
    expect(Math.abs(hard[1] - expected)).toBeLessThan(5 * Math.sqrt(expected));
    expect(soft[2]).toBeLessThan(hard[2] / 2);
    await expectAccessible();
  });

  it("tabulates a field and a code, a page at a time", async () => {
    await open("fields?code=bch:15,7");
    await page.getByLabel("Order of the field").fill("16");
    await poll(() => column("Cyclotomic cosets", 1)).toEqual([
      "x + 1",
      "x^4 + x + 1",
      "x^4 + x^3 + x^2 + x + 1",
      "x^2 + x + 1",
      "x^4 + x^3 + 1",
    ]);
    expect(await column("Weight distribution", 1)).toEqual(["1", "18", "30", "15", "15", "30", "18", "1"]);
    await expectAccessible();
    await page.getByLabel("Order of the field").fill("4096");
    await poll(() => cells("The elements")).toHaveLength(32);
    await page.getByLabel("Order of the field").fill("6");
    await shows("alert", "got 6");
  });

  it("simulates beside the exact curve until it is stopped", async () => {
    await open("compare");
    await poll(() => cells("Counts")).toHaveLength(21);
    await press("Stop simulating");
    await page.getByRole("button", { name: "Simulate again" }).waitFor();
    const [, , words, lost, , exact] = (await cells("Counts")).find(
      ([name, p]) => name.startsWith("Hamming") && p === "0.1",
    );
    const expected = 1 - 0.9 ** 7 - 7 * 0.1 * 0.9 ** 6;
    expect(exact).toBe(expected.toExponential(2));
    expect(Math.abs(lost - words * expected)).toBeLessThan(5 * Math.sqrt(words * expected));
    await expectAccessible();
  });

  describe("the files page", filesPage);
  describe("the receiver page", receiverPage);
  describe("the truth of its pages", truths);

  it("races three decoders", async () => {
    await open("race?errors=1");
    await shows("status", /Errata, Wasm, ran at [\d.]+ times/);
    expect(await column("Decoding", 0)).toEqual(["Errata, Wasm", "Errata, JavaScript", "@zxing/library"]);
    await expectAccessible();
  });
});
