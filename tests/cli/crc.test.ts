import { expect, it } from "vitest";
import { workspace } from "../helpers/command.js";

const MODBUS = ["010300000066c5e0", "01030500001984cc", "010300100003040e"];

it("reads a frame typed in hex, however it is spelt", () => {
  const { errata } = workspace({ "frame.txt": "Request\r\n01 05 00\r\n01 FF 00\r\n" });
  expect(errata("crc -n modbus --hex 01 05 00 01 FF 00").out).toBe("fadd\n");
  expect(errata("crc -n modbus --hex frame.txt")).toMatchObject({
    out: "fadd  frame.txt\n",
    err: expect.stringContaining("skipped line 1"),
  });
  expect(errata("crc -n modbus --hex", "01050001ff00\n").out).toBe("fadd\n");
  const spellings = [
    "0x0105 0x0001 0xFF00",
    "{0x1, 0x5, 0x0, 0x1, 0xff, 0x0}",
    "01-05-00-01-FF-00",
    "01:05:00:01:ff:00",
  ];
  for (const text of [...spellings, String.raw`\x01\x05\x00\x01\xff\x00`])
    expect(errata(["crc", "-n", "crc16modbus", "--hex", text]).out, text).toBe("fadd\n");
});

it.each([
  ["1050001ff00", "two digits for each byte"],
  ["01 05 00 01 FG 00", '"FG" on line 1 is not hex'],
  ["[1, 5, 0, 1, 255, 0]", "looks decimal"],
  ["00000000: 0105 0001 ff00", "dump with offsets"],
  ["", "no bytes in hex"],
])("refuses %j as hex", (text, reason) => {
  expect(workspace().errata("crc --hex", text)).toMatchObject({
    status: 2,
    out: "",
    err: expect.stringContaining(reason),
  });
});

it("goes on from a checksum, and stops inside a byte", () => {
  const { errata } = workspace();
  expect(errata("crc --previous 8c736521", "bar").out).toBe("9ef61f95\n");
  expect(errata("crc --width 6 --poly 0x21 --bits 13 --hex bd10")).toMatchObject({ out: "2f\n", err: "" });
  expect(errata("crc --bits 24", `foo${"x".repeat(300000)}`).out).toBe("8c736521\n");
  expect(errata("crc --bits 25", "foo")).toMatchObject({ status: 2, err: expect.stringContaining("at most 24") });
});

it("says when a polynomial looks reversed, and uses it all the same", () => {
  const { errata } = workspace();
  const hint = (meant) => ({
    status: 0,
    err: expect.stringContaining(`reversed polynomial; you may mean --poly ${meant}`),
  });
  expect(errata("crc --width 32 --poly 0xedb88320", "\x01")).toMatchObject({
    ...hint("0x04c11db7"),
    out: "edb88320\n",
  });
  expect(errata("crc --width 16 --poly 0xa001", "a")).toMatchObject(hint("0x8005"));
  expect(errata("crc --width 16 --poly 1021", "a").err).toContain("read as decimal; you may mean --poly 0x1021");
  expect(errata("crc --width 16 --poly 0x8005", "a").err).toBe("");
});

it("identifies frames from arguments, lines or binary files", () => {
  const files = Object.fromEntries(MODBUS.map((hex, i) => [`${i}.bin`, Buffer.from(hex, "hex")]));
  const { errata, json } = workspace(files);
  const found = [{ name: "CRC-16/MODBUS", byteOrder: "little", certain: true }];
  expect(json(["crc", "--identify", ...MODBUS])).toMatchObject(found);
  expect(json("crc --identify", MODBUS.join("\n"))).toMatchObject(found);
  expect(json("crc --identify --raw 0.bin 1.bin 2.bin")).toMatchObject(found);
  expect(errata("crc --identify 01 03 00 00 00 66 c5 e0").out).toMatch(/MODBUS +low byte first[^]*could be chance/);
  expect(errata(["crc", "--identify", ...MODBUS, "0103aabbccdd"])).toMatchObject({
    status: 1,
    out: expect.stringContaining("No CRC"),
  });
});
