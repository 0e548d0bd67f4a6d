/** The bytes of a raw CD-ROM sector. */
export const SECTOR_BYTES = 2352;

/**
 * Makes the P and Q parity of sectors that lie end to end, with the header taken as zeros where it says Mode 2. It sets
 * a byte of `changed` for each sector whose parity was another. `out` gets the sectors with the new parity, and may be them.
 */
export type SectorParity = (sectors: Uint8Array, changed: Uint8Array, out?: Uint8Array) => void;
