/** The messages that are hashed side by side. */
export const MD5_LANES = 8;

/** The MD5 of each of `MD5_LANES` messages of one length, below 2²⁹ bytes, which lie end to end. Its twin is any plain MD5. */
export type LaneHasher = (messages: Uint8Array) => Uint8Array[];
