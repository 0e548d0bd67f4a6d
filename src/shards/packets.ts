// Packets of unequal length, in groups that may be short. The shard of a packet is its length in two bytes, highest first,
// then the packet, then zeros up to the length of the parity. The packets that a short group lacks count as empty.

import { checkBoolean, checkInteger, checkOptions, lengthOf } from "../support/checks.js";
import { type Bytes, type ByteSource, elementsOf, readBytes } from "../support/symbols.js";
import { type GivenShards, presentIn, readShards } from "./arguments.js";
import { findConflict } from "./core/conflicts.js";
import { beyondRepair, type Received } from "./core/shard-code.js";
import { shardCodeOf, type Shards } from "./shards.js";

const HEADER_BYTES = 2;
const MAX_PACKET_BYTES = 65535;
const OPTIONS = ["verify"] as const;

/** The shards of a group live only for one call, so up to this many bytes of them reuse one block. */
const BLOCK_BYTES = 2 ** 20;
let block: Uint8Array | undefined;

function readPacket(name: string, i: number, packet: ByteSource, most: number, context?: string): Uint8Array {
  if (packet instanceof Uint8Array && packet.length && packet.length <= most) return packet;
  const bytes = elementsOf(`${name}[${i}]`, packet);
  checkInteger(`the length of ${name}[${i}]`, lengthOf(`${name}[${i}]`, bytes), 0, most, context);
  return readBytes(`${name}[${i}]`, bytes);
}

/** The `data` shards of some packets. */
function shardsOf(packets: Received, data: number, size: number): (Uint8Array | undefined)[] {
  const bytes = (packets.length + 1) * size;
  const room = bytes > BLOCK_BYTES ? new Uint8Array(bytes) : (block ??= new Uint8Array(BLOCK_BYTES)).fill(0, 0, bytes);
  const shards = packets.map((packet, i) => {
    if (!packet) return undefined;
    room[i * size] = packet.length >> 8;
    room[i * size + 1] = packet.length;
    room.set(packet, i * size + HEADER_BYTES);
    return room.subarray(i * size, (i + 1) * size);
  });
  for (const empty = room.subarray(bytes - size, bytes); shards.length < data;) shards.push(empty);
  return shards;
}

const notOneGroup = (reason: string): Error => beyondRepair(`${reason}, so the packets are not one sound group`);

function packetOf(shard: Uint8Array): Uint8Array {
  const end = HEADER_BYTES + ((shard[0] << 8) | shard[1]);
  let at = end;
  while (at < shard.length && !shard[at]) at++;
  if (at !== shard.length) throw notOneGroup("a rebuilt packet does not fit its length");
  return shard.slice(HEADER_BYTES, end);
}

/**
 * The parity packets of a group of 1 to `shards.data` packets, of up to 65535 bytes each. They are two bytes longer than
 * the longest packet, and for "leopard" rounded up to a multiple of 64. The packets themselves are sent as they are.
 *
 * @throws RangeError if there are too many packets, or one is too long.
 * @example
 * encodePackets(new Shards({ data: 4, parity: 1 }), [[7], [1, 2, 3]])[0].length; // => 5
 */
export function encodePackets(shards: Shards, packets: ArrayLike<ByteSource>): Bytes[] {
  const { data, unit } = shardCodeOf(shards);
  const count = checkInteger("the number of packets", lengthOf("packets", packets, "an array of packets"), 1, data);
  const group: Uint8Array[] = [];
  for (let i = 0; i < count; i++) group.push(readPacket("packets", i, packets[i], MAX_PACKET_BYTES));
  const longest = group.reduce((most, { length }) => Math.max(most, length), 0);
  return shards.encode(shardsOf(group, data, Math.ceil((HEADER_BYTES + longest) / unit) * unit) as Uint8Array[]);
}

/**
 * The packets of a group, each at its own length. `packets` has a place for each that was sent, and `parity` one for each
 * parity packet, with `null` where one is lost. `parity` may end early. An empty packet is a packet. Those present are not copied, and
 * they are trusted, unless `verify` is set: then there must be parity to spare, and all of it must agree.
 *
 * @throws {@link UncorrectableError} if more packets are lost than there are parity packets at hand, or `verify` fails.
 * @example
 * const shards = new Shards({ data: 4, parity: 1 });
 * reconstructPackets(shards, [[7], null], encodePackets(shards, [[7], [1, 2, 3]]))[1]; // => [1, 2, 3]
 */
export function reconstructPackets(
  shards: Shards,
  packets: GivenShards,
  parity: GivenShards,
  options: { verify?: boolean } = {},
): Uint8Array[] {
  const code = shardCodeOf(shards);
  const { verify = false } = checkOptions("reconstructPackets", options, OPTIONS);
  checkBoolean("verify", verify);
  const count = checkInteger(
    "the number of packets",
    lengthOf("packets", packets, "an array of packets"),
    1,
    code.data,
  );
  const given = Math.min(lengthOf("parity", parity, "an array of shards"), code.parity);
  const checks = readShards(code, "parity", parity, given, true).map((one) => (one?.length ? one : undefined));
  while (checks.length < code.parity) checks.push(undefined);
  const size = checks.find(Boolean)?.length;
  if (size)
    checkInteger("the length of a parity packet", size, HEADER_BYTES, HEADER_BYTES + MAX_PACKET_BYTES + code.unit - 1);
  const [most, context] =
    size && !verify ? [Math.min(size - HEADER_BYTES, MAX_PACKET_BYTES), " with this parity"] : [MAX_PACKET_BYTES];
  const group: (Uint8Array | undefined)[] = [];
  for (let i = 0; i < count; i++) {
    const packet = packets[i];
    group.push(packet === null || packet === undefined ? undefined : readPacket("packets", i, packet, most, context));
  }
  const lost = count - group.filter(Boolean).length;
  if (!lost && !verify) return group as Uint8Array[];
  const spare = checks.filter(Boolean).length;
  if (!size || spare < lost + Number(verify))
    throw beyondRepair(
      `${lost} packets are lost, and ${spare} parity packets are present${verify ? ", but verify needs one to spare" : ""}`,
      lost + Number(verify) - spare,
    );
  if (verify && group.some((packet) => packet && HEADER_BYTES + packet.length > size))
    throw notOneGroup("a packet is longer than the parity");
  const all = shardsOf(group, code.data, size).concat(checks);
  if (verify && findConflict(code, all, presentIn(all), shards.backend))
    throw notOneGroup("the spare parity does not agree");
  const rebuilt = shards.reconstruct(all, { dataOnly: true });
  return group.map((packet, i) => packet ?? packetOf(rebuilt[i]));
}
