export {
  type AztecOptions,
  type BarcodeOptions,
  aztec,
  dataMatrix,
  maxiCode,
  pdf417,
  qrCode,
} from "./presets/barcodes.js";
export {
  type CIRCDecodeOptions,
  type CIRCDecoded,
  type CIRCOptions,
  decodeCIRC,
  encodeCIRC,
  concealSamples,
} from "./circ.js";
export { type CRCCatalogueEntry, crc, crcCatalogue } from "./crc.js";
export { type DVBS2Options, dvbS2 } from "./presets/dvb-s2.js";
export { decodeInteger, encodeInteger } from "./integers.js";
export {
  type CCSDSOptions,
  type NANDOptions,
  atsc,
  ccsds,
  dvb,
  g709,
  ieee8023,
  linuxNand,
  pocsag,
} from "./presets/links.js";
export { type QRBlock, type QRBlocksOptions, type QRLevel, qrBlocks, qrFormat, qrVersion } from "./presets/qr.js";
export { type Preset, preset, presets } from "./registry.js";
