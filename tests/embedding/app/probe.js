/** Runs the Wasm of a codec, of a CRC and of the FFT, and reports what came of it as JSON. */
export function probe({ CRC, ReedSolomon, Shards }, { crc, qrCode }) {
  const code = qrCode({ n: 14, k: 10 });
  const { message, positions } = code.decode([9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0, 0xea]);
  const crc32 = crc("CRC-32/ISO-HDLC");
  const shards = new Shards({ data: 2, parity: 1 });
  const [parity] = shards.encode([Uint8Array.of(1, 2, 3), Uint8Array.of(4, 5, 6)]);
  const wide = new Shards({ data: 2, parity: 1, matrix: "leopard" });
  const parts = wide.split([1, 2, 3]);
  return JSON.stringify({
    backends: [code.backend, crc32.backend, shards.backend],
    message: [...message],
    positions,
    checksum: crc32.checksum(Array.from("123456789", (digit) => digit.charCodeAt(0))),
    rebuilt: [...shards.reconstruct([null, [4, 5, 6], parity])[0]],
    joined: [...wide.join([null, parts[1], ...wide.encode(parts)], 3)],
    sharesClasses: code instanceof ReedSolomon && crc32 instanceof CRC,
  });
}
