// MD5, as in RFC 1321, of eight messages at once. Each step of one hash waits for the last, so a single hash leaves most of the
// processor idle. Here a message is a lane, and two vectors of four lanes take turns. Each pair of vectors lies together.

/** Each message has a row of so many bytes. It is no power of two, so that the rows fall in different sets of the cache. */
export const ROW_BYTES: i32 = 16384 + 192;
export const ROWS: usize = memory.data(8 * ROW_BYTES, 64);
/** The words A, B, C and D, each for all eight messages. */
export const STATE: usize = memory.data(4 * 32, 16);
/** The constant of each of the 64 steps. */
export const SINES: usize = memory.data(4 * 64, 16);
/** The sixteen words of a block, each for all eight messages. */
const WORDS: usize = memory.data(16 * 32, 16);

/** Transposes four words of four rows. */
function gather(from: usize, to: usize): void {
  const a = v128.load(from);
  const b = v128.load(from, ROW_BYTES);
  const c = v128.load(from, 2 * ROW_BYTES);
  const d = v128.load(from, 3 * ROW_BYTES);
  const lowAB = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, i64x2.shuffle(lowAB, lowCD, 0, 2));
  v128.store(to, i64x2.shuffle(lowAB, lowCD, 1, 3), 32);
  v128.store(to, i64x2.shuffle(highAB, highCD, 0, 2), 64);
  v128.store(to, i64x2.shuffle(highAB, highCD, 1, 3), 96);
}

/** The RFC's F, G, H and I. */
function mixed(round: i32, b: v128, c: v128, d: v128): v128 {
  if (round == 0) return v128.xor(d, v128.and(b, v128.xor(c, d)));
  if (round == 1) return v128.or(v128.and(b, d), v128.andnot(c, d));
  if (round == 2) return v128.xor(b, v128.xor(c, d));
  return v128.xor(c, v128.not(v128.andnot(d, b)));
}

/** Step i for one half of the lanes: b + ((a + mixed(b, c, d) + word + constant) rotated by `shift`). */
function step(round: i32, i: u32, half: u32, shift: i32, a: v128, b: v128, c: v128, d: v128): v128 {
  const word = (round == 0 ? i : round == 1 ? 5 * i + 1 : round == 2 ? 3 * i + 5 : 7 * i) & 15;
  const added = i32x4.add(v128.load(32 * word + 16 * half, WORDS), v128.load32_splat(4 * i, SINES));
  const sum = i32x4.add(i32x4.add(a, added), inline.always(mixed(round, b, c, d)));
  return i32x4.add(b, v128.or(i32x4.shl(sum, shift), i32x4.shr_u(sum, 32 - shift)));
}

/** The words of the hashes while a block is taken, as in STATE. */
const WORKING: usize = memory.data(4 * 32, 16);

function runRound(round: i32, shiftA: i32, shiftD: i32, shiftC: i32, shiftB: i32): void {
  let a = v128.load(WORKING);
  let e = v128.load(WORKING, 16);
  let b = v128.load(WORKING, 32);
  let f = v128.load(WORKING, 48);
  let c = v128.load(WORKING, 64);
  let g = v128.load(WORKING, 80);
  let d = v128.load(WORKING, 96);
  let h = v128.load(WORKING, 112);
  for (let i = 16 * round; i < 16 * round + 16; i += 4) {
    a = inline.always(step(round, i, 0, shiftA, a, b, c, d));
    e = inline.always(step(round, i, 1, shiftA, e, f, g, h));
    d = inline.always(step(round, i + 1, 0, shiftD, d, a, b, c));
    h = inline.always(step(round, i + 1, 1, shiftD, h, e, f, g));
    c = inline.always(step(round, i + 2, 0, shiftC, c, d, a, b));
    g = inline.always(step(round, i + 2, 1, shiftC, g, h, e, f));
    b = inline.always(step(round, i + 3, 0, shiftB, b, c, d, a));
    f = inline.always(step(round, i + 3, 1, shiftB, f, g, h, e));
  }
  v128.store(WORKING, a);
  v128.store(WORKING, e, 16);
  v128.store(WORKING, b, 32);
  v128.store(WORKING, f, 48);
  v128.store(WORKING, c, 64);
  v128.store(WORKING, g, 80);
  v128.store(WORKING, d, 96);
  v128.store(WORKING, h, 112);
}

/** Takes the first `length` bytes of each row, which are whole blocks of 64. */
export function compress(length: u32): void {
  for (let at: u32 = 0; at < 128; at += 16) v128.store(at, v128.load(at, STATE), WORKING);
  for (let block = ROWS; block < ROWS + length; block += 64) {
    for (let at: u32 = 0; at < 64; at += 16) {
      gather(block + at, WORDS + 8 * at);
      gather(block + at + 4 * ROW_BYTES, WORDS + 8 * at + 16);
    }
    inline.always(runRound(0, 7, 12, 17, 22));
    inline.always(runRound(1, 5, 9, 14, 20));
    inline.always(runRound(2, 4, 11, 16, 23));
    inline.always(runRound(3, 6, 10, 15, 21));
    for (let at: u32 = 0; at < 128; at += 16) {
      const sums = i32x4.add(v128.load(at, STATE), v128.load(at, WORKING));
      v128.store(at, sums, STATE);
      v128.store(at, sums, WORKING);
    }
  }
}
