import { CRC, ReedSolomon, Shards } from "errata";
import { crc, qrCode } from "errata/standards";
import { probe } from "./probe.js";

export const report = () => probe({ CRC, ReedSolomon, Shards }, { crc, qrCode });
