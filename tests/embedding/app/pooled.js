import { Pool } from "errata/parallel";
import { qrCode } from "errata/standards";

const word = [9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0x84, 0xea];
globalThis.report = new Pool({ workers: 2 })
  .decodeBytes(qrCode({ n: 14, k: 10 }), word)
  .then(({ data }) => data.join(""));
