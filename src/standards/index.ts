// The entry point errata/standards: the codes, CRCs and formats that standards define, each with its parameters filled
// in. The codes are called presets: start with presets/definition.ts, and see registry.ts for looking one up by name.
// crc.ts has the CRC catalogue, and disc/ the compact disc: EFM, CIRC and the sectors of a CD-ROM.

export {
  type CIRCDecodeOptions,
  type CIRCDecoded,
  type CIRCOptions,
  decodeCIRC,
  encodeCIRC,
  concealSamples,
} from "./disc/circ.js";
export { type EFMDecoded, type SubcodeSection, decodeEFM } from "./disc/efm-reader.js";
export { type EFMOptions, encodeEFM } from "./disc/efm-writer.js";
export type { SectorType } from "./disc/sector.js";
export {
  type RepairSectorsOptions,
  type RepairedSectors,
  type SectorReport,
  type VerifySectorsOptions,
  repairSectors,
  verifySectors,
} from "./disc/sector-repair.js";
export { type SectorOptions, encodeSectors, scrambleSectors, sectorData } from "./disc/sectors.js";
export { type CRCCatalogueEntry, crc, crcCatalogue } from "./crc.js";
export {
  type DecodedInteger,
  type IntegerOptions,
  decodeInteger,
  encodeInteger,
  tryDecodeInteger,
} from "./integers.js";
export { type QRDecodeOptions, type QRDecoded, decodeQR } from "./qr-symbol.js";
export { type Preset, preset, presets } from "./registry.js";

// Every named export of a family of presets is public.
export * from "./presets/barcodes.js";
export type { BarcodeOptions } from "./presets/blocks.js";
export * from "./presets/dvb-s2.js";
export * from "./presets/flash.js";
export * from "./presets/links.js";
export * from "./presets/paging.js";
export * from "./presets/qr.js";
export * from "./presets/radio.js";

export * from "./links/convolutional.js";
export type { CCSDSFrame } from "./links/frame-decoder.js";
export type { SignalQuality } from "./links/inner.js";
export type { CCSDSLinkOptions, LinkConventions } from "./links/link.js";
export { type ReceiveStreamOptions, receiveStream } from "./links/receive-stream.js";
export { CCSDSReceiver, type CCSDSReceiverOptions, type ReceiverReport } from "./links/receiver.js";
export { CCSDSTransmitter } from "./links/transmitter.js";
export { type CCSDSLDPCOptions, ccsdsLDPC } from "./ldpc/ccsds.js";
export { type DVBS2LDPCOptions, dvbS2LDPC } from "./ldpc/dvb-s2.js";
export { DVBS2Codec, type DVBS2Decoded, type DVBS2FrameOptions } from "./ldpc/dvb-s2-frame.js";
export { ft8 } from "./ldpc/ft8.js";
export { type NRLDPCOptions, nrLDPC } from "./ldpc/nr.js";
export { type WiFiLDPCOptions, wifiLDPC } from "./ldpc/wifi.js";
