import { LostDataError } from "errata";
import { Pool } from "errata/parallel";
import { qrCode } from "errata/standards";

const pool = new Pool({ workers: 1 });
const code = qrCode({ n: 14, k: 10 });
const { data } = await pool.decodeBytes(code, [9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0x84, 0xea]);
const refusal = await pool.decodeBytes(code, new Uint8Array(14), { erasures: [0, 1, 2, 3, 4] }).catch((error) => error);
await pool.close();
console.log(data.join(""), refusal instanceof LostDataError);
