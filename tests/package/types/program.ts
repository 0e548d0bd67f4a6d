// Types follow the arguments, and programs that were written without them still compile. This file is compiled, never run.

import * as errata from "errata";
import { BCH, CRC, type Codec, GF, type LinearCode, ReedSolomon } from "errata";
import { Pool } from "errata/parallel";
import * as standards from "errata/standards";
import { ccsds, crc, preset } from "errata/standards";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `exactly<T>()(value)` compiles only if the value has that very type. */
declare function exactly<T>(): <V>(value: V, ...wrong: Same<T, V> extends true ? [] : [never]) => void;
const [bytes, symbols] = [exactly<errata.Bytes>(), exactly<errata.Symbols>()];
const [small, either] = [exactly<number>(), exactly<number | bigint>()];
declare const m: Uint8Array, n: number, text: string, flag: boolean, pool: Pool;

// @ts-expect-error The check can fail.
bytes(new Uint16Array(1));

const rs = new ReedSolomon({ n: 255, k: 223 });
const binary = new errata.Matrix(GF(2), [[1, 1]]);
for (const code of [
  rs,
  rs.shorten(1).dual(),
  ccsds(),
  ccsds({ basis: "conventional" }),
  standards.qrFormat(),
  standards.linuxNand(),
  standards.aztec({ bits: 6, n, k: n }),
  preset("dvb"),
  new ReedSolomon({ n, k: n, field: GF(16) }),
  new BCH({ n: 8191, t: n }),
  new errata.CyclicCode({ n, generator: errata.Polynomial.parse(GF(2), "x + 1").monic() }),
  errata.LinearCode.fromGenerator(binary.transpose()),
  errata.evaluationCode({ field: GF(11), k: 3 }),
  errata.extend(errata.puncture(errata.golayCode(), [0])),
  errata.productCode(errata.hammingCode(3), errata.hammingCode(3)),
  errata.packBits(errata.golayCode()),
]) {
  bytes(code.encode(m.buffer));
  bytes(code.decode(m).message);
  bytes(code.encodeMany(m));
  bytes(code.decodeMany(m).messages);
}
bytes(errata.decodeErasures(rs, m, []).codeword);
bytes(new errata.SoftDecoder(rs, { method: "gmd" }).decode([]).message);
bytes(new errata.BlockInterleaver({ depth: 2, length: 2 }).interleave(m));
void pool.encodeMany(rs, m).then((words) => bytes(words));
void pool.decodeMany(rs, m).then(({ messages }) => bytes(messages));
void pool.decodeMany(rs, m, { out: m }).then(({ messages }) => exactly<Uint8Array>()(messages));
export const blob = new Blob([ccsds().encode(m)]);

// No code that may be wide is said to give bytes.
symbols(new ReedSolomon({ n: 544, k: 514 }).encode(m));
symbols(new ReedSolomon({ n, k: 1 }).encode(m));
symbols(new ReedSolomon({ n: 20, k: 10, field: GF(1024) }).encode(m));
symbols(new ReedSolomon({ n: 20, k: 10, field: flag ? GF(256) : GF(929) }).encodeMany(m));
symbols(new BCH({ n, t: 1, alphabet: GF(n) }).encode(m));
symbols(errata.hammingCode(2, { alphabet: GF(257) }).encode(m));
symbols((flag ? standards.dvb() : standards.pdf417({ n, k: n })).encodeMany(m));
symbols(standards.aztec({ bits: 10, n, k: n }).encode(m));
symbols(preset("pdf417", { n, k: n }).encode(m));
symbols(preset(text).encode(m));
declare const stored: errata.ReedSolomonOptions, family: errata.ExtendedOptions, plain: Codec;
symbols(new ReedSolomon(stored).encode(m));
symbols(errata.golayCode(family).encode(m));
symbols(plain.encode(m));
void pool.encodeMany(plain, m).then((words) => symbols(words));

small(crc("CRC-32").checksum(m));
small(crc("crc16modbus").start().update(m).digest());
small(new CRC({ width: 32, poly: 1 }).combine(1, 2, 3));
either(crc("CRC-64/XZ").checksum(m));
either(crc(text).checksum(m));
either(crc(`CRC-${n}`).checksum(m));
either(new CRC({ width: n, poly: 1 }).checksum(m));
either(new CRC({ width: 33, poly: 1 }).checksum(m));

preset("ccsds", { basis: "dual", backend: "js" });
preset("QR", { n, k: 3 });
// @ts-expect-error No such option.
preset("ccsds", { bais: "dual" });
// @ts-expect-error No such value.
preset("ccsds", { basis: "duel" });
// @ts-expect-error This preset has no options.
preset("dvb", { k: 3 });
// @ts-expect-error An option is missing.
preset("qr", { n: 26 });
// @ts-expect-error All options are missing.
preset("qr");
const widened = { basis: "dual" };
declare const parsed: Record<string, unknown>;
preset("ccsds", widened);
preset("qr", parsed);
preset(text, { anything: 1 });
export const byName = <Name extends string>(name: Name): Codec => preset(name, { n: 1 });

export function lacking(error: unknown): number | undefined {
  return errata.isErrataError(error) && error.code === "ERRATA_UNCORRECTABLE" ? error.lacking : undefined;
}

// A variable, a list or a subclass may still mix the widths.
export let code = rs;
code = new ReedSolomon({ n: 544, k: 514 });
export let field = GF(16);
field = GF(n);
export let check = crc("CRC-32");
check = crc("CRC-64/XZ");
export const codes: LinearCode[] = [rs, new ReedSolomon({ n, k: n }), errata.golayCode()];
export const decoded: errata.Decoded[] = [rs.decode(m), plain.decode(m)];
export class Logged extends ReedSolomon {
  constructor() {
    super({ n: 255, k: 223 });
  }
  override encode(message: ArrayLike<number>): errata.Symbols {
    return super.encode(message);
  }
}
