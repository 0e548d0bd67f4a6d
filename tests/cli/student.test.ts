import { expect, it } from "vitest";
import { workspace } from "../helpers/command.js";

const G = "[1 0 0 0 1 1 0; 0 1 0 0 1 0 1; 0 0 1 0 0 1 1; 0 0 0 1 1 1 1]";
const H = "[1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1]";

it("encodes a typed message, and explains its word, by a name or by either matrix", () => {
  const { errata, json } = workspace();
  // The sum of rows 1, 3 and 4.
  expect(errata(["encode", "-G", G, "--message", "1011"]).out).toBe("1 0 1 1 0 1 0\n");
  expect(errata(["encode", "-H", H, "1011 0001"]).out).toBe("1 0 1 1 0 1 0\n0 0 0 1 1 1 1\n");
  expect(json(["explain", "-H", H, "1111010"]).decoded).toMatchObject({ message: [1, 0, 1, 1], positions: [1] });
  expect(json(["explain", "-H", H, "10?1010"]).decoded.message).toEqual([1, 0, 1, 1]);
  expect(json(["explain", "-c", "data-matrix:8,3", "8ea4??7219055866"]).decoded.message).toEqual([142, 164, 186]);
  expect(errata(["decode", "-H", H, "1011010"]).err).toContain("errata explain");
  const word = errata(["encode", "-c", "data-matrix:8,3", "-m", "[142, 164, 186]"]).out;
  expect(word).toBe("0x8e 0xa4 0xba 0x72 0x19 0x05 0x58 0x66\n");
  expect(json(["explain", "-c", "data-matrix:8,3", word]).decoded.message).toEqual([142, 164, 186]);
  expect(errata(["encode", "-G", "[1 2 1]", "--alphabet", "3", "-m", "2"]).out).toBe("2 1 2\n");
  expect(errata(["encode", "-G", G, "-m", "101"])).toMatchObject({
    status: 2,
    err: expect.stringContaining("must have 4 symbols for --generator"),
  });
});

it("protects bytes by a binary matrix", () => {
  const { errata } = workspace();
  const matrix = Array.from({ length: 8 }, (_, i) => (128 >> i).toString(2).padStart(8, "0").repeat(3)).join(";");
  const { bytes } = errata(["encode", "-G", matrix], "hi");
  expect(bytes).toHaveLength(6);
  bytes[0] ^= 4;
  expect(errata(["decode", "-G", matrix], bytes).out).toBe("hi");
});

it("compares codes and decoders in one table, file and plot, with the counts of single runs", () => {
  const { errata, json } = workspace();
  const common = ["--ebn0", "2,4", "-w", "2000"];
  const args = ["simulate", "-c", "hamming:7,4", "-c", "golay", "-d", "hard", "-d", "ml", ...common];
  const curves = json(args);
  expect(curves.map(({ name, decoder }) => [name, decoder])).toEqual([
    ["hamming:7,4", undefined],
    ["hamming:7,4", "ml"],
    ["golay", undefined],
    ["golay", "ml"],
  ]);
  expect(curves[3]).toEqual(json(["simulate", "-c", "golay", "-d", "ml", ...common]));
  const csv = errata([...args, "-f", "csv"])
    .out.trim()
    .split("\n");
  expect([csv.length, csv[0].slice(0, 18), csv[1].slice(0, 28)]).toEqual([
    9,
    "code,decoder,ebN0,",
    '"hamming:7,4","hard",2,2000,',
  ]);
  expect(errata([...args, "-f", "svg"]).out).toMatch(/1: hamming:7,4, by hard[^]*4: golay, by ml/);
  const runs = JSON.stringify(curves) + "\n" + errata([...args, "-s", "2", "--json"]).out;
  expect(json(["simulate", "--merge"], runs)).toEqual(json([...args, "-s", "1,2"]));
});

it("leaves out a pair that does not fit, and refuses a decoder that fits no code", () => {
  const { errata } = workspace({ "=x.json": '{"type":"ReedMuller","r":1,"m":3}' });
  const args = ["simulate", "-G", G, "-c", "conv:7/5,k=20", "-c", "@=x.json", "--ebn0", "3", "-w", "10", "-f", "csv"];
  const { out, err } = errata([...args, "-d", "ml", "-d", "viterbi"]);
  expect(out.match(/^".*"/gm)).toEqual(['"the (7, 4) matrix","ml"', '"conv:7/5,k=20","viterbi"', `"'@=x.json","ml"`]);
  expect(err.match(/left out/g)).toHaveLength(3);
  expect(errata([...args, "-d", "ml", "-d", "viterbi", "-d", "ldpc"])).toMatchObject({
    status: 2,
    err: expect.stringContaining("--decoder ldpc fits none of the codes"),
  });
  expect(errata([...args, "-d", "ml"]).err).toContain("no --decoder fits conv:7/5,k=20");
});
