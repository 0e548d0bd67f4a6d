// A hash table from each correctable syndrome to its errors. A slot is two u32: an entry that is 0 if the slot is
// empty, and the syndrome. For a word of up to four bytes the entry is the error pattern. For a longer one it is 1 more than
// the place of one error, and the syndrome of the other errors is in the table too.
//
// A word with erasures is decoded twice, with zeros in their places and with ones. One of the two has at most half of
// them wrong, and so is within the table's reach if the word is within capacity.

import { copy } from "../shared/vectors";
import { CORRECTIONS, FLAGS, REPAIRED, STAGE_BYTES, STAGE_WORDS, WORDS } from "./stage";

// The table in use.
/** The bytes of a word. */
let size: u32 = 0;
/** u32 for each value of each byte, and of at least four: its syndrome. Padding has the syndrome 0. */
let sums: usize = 0;
let slots: usize = 0;
/** Whether each syndrome is its own slot, which then holds the entry alone. */
let isDense = false;
let shift: u32 = 0;

/** There are 2^slotBits slots. If no syndrome has more bits than that, it is its own slot. */
export function selectTable(wordBytes: u32, byteSums: usize, table: usize, slotBits: u32, syndromeBits: u32): void {
  assert(slotBits >= 1 && table + (8 << slotBits) <= (<usize>memory.size()) << 16, "the table fits the memory");
  size = wordBytes;
  sums = byteSums;
  slots = table;
  shift = 32 - slotBits;
  isDense = syndromeBits <= slotBits;
}

/** Where the entry of a syndrome is, or would go. */
function entryAt(syndrome: u32): usize {
  if (isDense) return slots + (syndrome << 2);
  let hash = syndrome * 0x9e3779b1;
  let slot = slots + ((hash >> shift) << 3);
  while (load<u32>(slot, 4) != syndrome && load<u32>(slot)) {
    hash += 1 << shift;
    slot = slots + ((hash >> shift) << 3);
  }
  return slot;
}

function entryOf(syndrome: u32): u32 {
  return load<u32>(inline.always(entryAt(syndrome)));
}

/** The syndrome of one error. */
function columnOf(bit: u32): u32 {
  return load<u32>(sums + ((((bit >> 3) << 8) + (1 << (bit & 7))) << 2));
}

function addErrors(syndrome: u32, pattern: u32, first: u32, left: u32): void {
  for (let bit = first; left && bit < size << 3; bit++) {
    const column = columnOf(bit);
    if (!column) continue;
    const slot = entryAt(syndrome ^ column);
    assert(syndrome != column, "no correctable pattern is a codeword");
    if (!isDense) store<u32>(slot, syndrome ^ column, 4);
    store<u32>(slot, size <= 4 ? pattern | (1 << bit) : bit + 1);
    addErrors(syndrome ^ column, pattern | (1 << bit), bit + 1, left - 1);
  }
}

/** Enters every pattern of up to `weight` errors. */
export function fillTable(weight: u32): void {
  memory.fill(slots, 0, 8 << (32 - shift));
  addErrors(0, 0, 0, weight);
}

function shortSyndrome(table: usize, word: usize): u32 {
  return (
    load<u32>(table + ((<u32>load<u8>(word)) << 2)) ^
    load<u32>(table + ((<u32>load<u8>(word, 1)) << 2), 1024) ^
    (load<u32>(table + ((<u32>load<u8>(word, 2)) << 2), 2048) ^
      load<u32>(table + ((<u32>load<u8>(word, 3)) << 2), 3072))
  );
}

/** Words of up to four bytes, with no erasure. With u8 as `Dense` the table is dense, which spares the loop a branch. */
function correctShort<Dense>(count: u32): u32 {
  const stride = size;
  const byteSums = sums;
  const table = slots;
  let failures: u32 = 0;
  for (let i: u32 = 0, at: u32 = 0; i < count << 2; i += 4, at += stride) {
    const word = load<u32>(at, WORDS);
    const syndrome = inline.always(shortSyndrome(byteSums, WORDS + at));
    const errors = sizeof<Dense>() == 1 ? load<u32>(table + (syndrome << 2)) : inline.always(entryOf(syndrome));
    const failed = u32(errors == 0) & u32(syndrome != 0);
    store<u32>(at, word ^ errors, REPAIRED);
    store<u32>(i, popcnt(errors) - failed, CORRECTIONS);
    failures += failed;
  }
  return failures;
}

function syndromeOf(word: usize): u32 {
  let syndrome: u32 = 0;
  for (let row = sums, end = word + size; word < end; word++, row += 1024)
    syndrome ^= load<u32>(row + ((<u32>load<u8>(word)) << 2));
  return syndrome;
}

function flip(word: usize, bit: u32): void {
  store<u8>(word + (bit >> 3), (<u32>load<u8>(word + (bit >> 3))) ^ (1 << (bit & 7)));
}

/** Takes out the errors of a syndrome and returns their number, or −1. With `guesses`, one more is tried at each place. */
function removeErrors(word: usize, syndrome: u32, guesses: bool): i32 {
  if (!syndrome) return 0;
  let entry = inline.always(entryOf(syndrome));
  let count = 0;
  if (size <= 4) {
    store<u32>(word, load<u32>(word) ^ entry);
    return entry ? popcnt(entry) : -1;
  }
  for (let bit: u32 = 0; !entry && guesses && bit < size << 3; bit++) {
    const rest = syndrome ^ columnOf(bit);
    if (!rest || inline.always(entryOf(rest))) entry = bit + 1;
  }
  if (!entry) return -1;
  while (entry) {
    flip(word, entry - 1);
    count++;
    syndrome ^= columnOf(entry - 1);
    entry = syndrome ? inline.always(entryOf(syndrome)) : 0;
  }
  return count;
}

function correctErased(at: u32, erasures: u32, distance: u32, guesses: bool): i32 {
  for (let fill: u32 = 0; erasures < distance && fill <= 255; fill += 255) {
    for (let i = at; i < at + size; i++) {
      const flags = load<u8>(i, FLAGS);
      store<u8>(i, (load<u8>(i, WORDS) & ~flags) | (fill & flags), REPAIRED);
    }
    if (removeErrors(REPAIRED + at, syndromeOf(REPAIRED + at), guesses) < 0) continue;
    let changes = 0;
    let errors: u32 = 0;
    for (let i = at; i < at + size; i++) {
      const changed = <u32>(load<u8>(i, WORDS) ^ load<u8>(i, REPAIRED));
      changes += popcnt(changed);
      errors += popcnt(changed & ~(<u32>load<u8>(i, FLAGS)));
    }
    if (errors * 2 + erasures < distance) return changes;
  }
  for (let i = at; i < at + size; i++) store<u8>(i, load<u8>(i, WORDS), REPAIRED);
  return -1;
}

/**
 * Fills REPAIRED and CORRECTIONS from WORDS, with the erasures in FLAGS if `erased`, and returns the number of failures.
 * `lastBits` selects the bits of a word's last byte that are not padding.
 */
export function correct(count: u32, erased: bool, lastBits: u32, distance: u32, guesses: bool): u32 {
  assert(count <= <u32>STAGE_WORDS && count * size <= <u32>STAGE_BYTES, "the words fit the staging area");
  assert(size > 4 || !guesses, "a short word has all its patterns in the table");
  if (size <= 4 && !erased) return isDense ? correctShort<u8>(count) : correctShort<u16>(count);
  copy(REPAIRED, WORDS, count * size);
  let failures: u32 = 0;
  for (let i: u32 = 0, at: u32 = 0; i < count; i++, at += size) {
    let erasures: u32 = 0;
    if (erased) {
      store<u8>(at + size - 1, load<u8>(at + size - 1, FLAGS) & lastBits, FLAGS);
      for (let j = at; j < at + size; j++) erasures += popcnt(<u32>load<u8>(j, FLAGS));
    }
    const changes = erasures
      ? correctErased(at, erasures, distance, guesses)
      : inline.always(removeErrors(REPAIRED + at, inline.always(syndromeOf(WORDS + at)), guesses));
    store<i32>(i << 2, changes, CORRECTIONS);
    failures += u32(changes < 0);
  }
  return failures;
}
