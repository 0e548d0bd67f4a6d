import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Codec, PackedBCH, ReedSolomon, type Symbols } from "errata";
import type { Contestant } from "../harness/contestants.js";
import { inputInPlace } from "../harness/workload.js";
import { SOURCES, WORK, compileDriver, need, requireCompiler, timeDriver, writeWorkFile } from "./toolchain.js";

export function libfec(): Contestant {
  const program = compileDriver("libfec", "install it (Debian: apt-get install libfec-dev)", ["-lfec"]);
  return {
    name: "libfec",
    time(operation, workload) {
      const { code, count, codewords, erased } = workload;
      if (!(code instanceof ReedSolomon) || operation === "calls") return undefined;
      const { n, k, field, firstRoot, rootStep } = code;
      const erasures: number[] = [];
      erased?.forEach((flag, i) => flag && erasures.push(i % n));
      const args: (string | number)[] = [
        operation === "encode" ? "encode" : "decode",
        field.degree,
        field.modulus,
        firstRoot,
        rootStep,
        n,
        k,
        erasures.length / count,
      ];
      args.push(writeWorkFile("erasures", Int32Array.from(erasures)));

      const input = inputInPlace(operation, workload);
      if (field.degree > 8) {
        return timeDriver(program, Uint32Array.from(input), Uint32Array.from(codewords), ["int", ...args]);
      }
      // libfec has a second codec for the CCSDS code alone. The faster of the two counts.
      const isCcsds = field.modulus === 0x187 && firstRoot === 112 && rootStep === 11 && n - k === 32;
      const apis = isCcsds ? ["char", "8"] : ["char"];
      return Math.min(...apis.map((api) => timeDriver(program, input, codewords, [api, ...args])));
    },
  };
}

function packed(bits: Symbols): Uint8Array {
  return new Uint8Array(bits.length / 8).map((_, i) => parseInt(bits.subarray(8 * i, 8 * i + 8).join(""), 2));
}

/** It takes the extended Golay code or the (72,64) Hamming code, with one bit in each element. */
export function liquid(): Contestant<Codec> {
  const program = compileDriver("liquid", "install it (Debian: apt-get install libliquid-dev)", ["-lliquid", "-lm"]);
  return {
    name: "liquid-dsp",
    time(_, { code, messages, codewords, received }) {
      const errors = writeWorkFile("errors", packed(received.map((bit, i) => bit ^ codewords[i])));
      const expected = packed(messages);
      return timeDriver(program, new Uint8Array(expected.length), expected, [
        code.n === 24 ? "golay" : "secded",
        errors,
      ]);
    },
  };
}

const LINUX = "linux-source-6.1";
const KERNEL_HEADERS = ["kernel", "errno", "init", "module", "slab", "bitops", "types"].map((name) => `linux/${name}`);

/** lib/bch.c is under the GPL, so it is fetched and not kept in the repository. */
function fetchLinuxBch(): void {
  const files = [`${LINUX}/lib/bch.c`, `${LINUX}/include/linux/bch.h`];
  if (files.every((file) => existsSync(join(WORK, file)))) return;
  const advice = `run apt-get update on Debian 12, or put ${files.join(" and ")} from Linux 6.1 in build/peers`;
  const tarball = `usr/src/${LINUX}.tar.xz`;
  const installed = existsSync(`/${tarball}`);
  if (!installed) {
    need(advice, "apt-cache", ["show", LINUX]);
    console.log(`Fetching Debian's ${LINUX} (140 MB) for lib/bch.c, once.`);
    need(advice, "apt-get", ["download", LINUX]);
    for (const name of readdirSync(WORK).filter((file) => file.endsWith(".deb"))) {
      need(advice, "dpkg-deb", ["--extract", name, "."]);
      rmSync(join(WORK, name));
    }
  }
  need(advice, "tar", ["-xJf", installed ? `/${tarball}` : tarball, "--occurrence=1", ...files]);
  rmSync(join(WORK, "usr"), { recursive: true, force: true });
}

export function linuxBch(): Contestant {
  requireCompiler();
  fetchLinuxBch();
  const include = join(WORK, LINUX, "include");
  for (const header of [...KERNEL_HEADERS, "asm/byteorder"]) {
    const path = join(include, `${header}.h`);
    mkdirSync(dirname(path), { recursive: true });
    // The C library's errno.h needs the system's linux/errno.h.
    writeFileSync(path, header === "linux/errno" ? "#include_next <linux/errno.h>\n" : "");
  }
  const program = compileDriver("linux-bch", `lib/bch.c did not compile; delete build/peers to fetch it again`, [
    `${LINUX}/lib/bch.c`,
    `-I${include}`,
    "-include",
    join(SOURCES, "kernel-shim.h"),
    "-fno-strict-aliasing",
  ]);
  return {
    name: "Linux BCH",
    time(operation, workload) {
      if (!(workload.code instanceof PackedBCH) || workload.erased) return undefined;
      const { m, t, modulus, dataBytes } = workload.code.toJSON();
      const args = [operation, m, t, modulus, dataBytes];
      return timeDriver(program, inputInPlace(operation, workload), workload.codewords, args);
    },
  };
}
