// Names as bytes and as text. A name on a disk or in a packet need not be UTF-8. In a part of a path that is not, a byte
// b from 0x80 on stands as the lone surrogate 0xdc00 + b, so the text still gives the same bytes back.

import { lazy } from "../../support/cache.js";
import { keyOf } from "./md5.js";

const ESCAPE = 0xdc00;
const SLASH = 0x2f;
/** The characters of Windows-1252 from 0x80 to 0x9f. Some versions of Node decode that page as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const utf8 = /* @__PURE__ */ lazy(() => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }));

export const hasRawBytes = (name: string): boolean => /[\udc80-\udcff]/u.test(name);

export function textOfName(bytes: Uint8Array): string {
  try {
    return utf8().decode(bytes);
  } catch {
    const slash = bytes.indexOf(SLASH);
    if (slash >= 0) return `${textOfName(bytes.subarray(0, slash))}/${textOfName(bytes.subarray(slash + 1))}`;
    return keyOf(bytes).replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE + byte.charCodeAt(0)));
  }
}

export function bytesOfName(name: string): Uint8Array {
  const encoder = new TextEncoder();
  if (!hasRawBytes(name)) return encoder.encode(name);
  return Uint8Array.from(
    Array.from(name).flatMap((one) => (hasRawBytes(one) ? one.charCodeAt(0) - ESCAPE : [...encoder.encode(one)])),
  );
}

/** The text of a name's bytes in a code page, or nothing where they are not valid in it or the host lacks it. */
export function inCodePage(bytes: Uint8Array, page: string): string | undefined {
  if (page === "windows-1252")
    return keyOf(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  try {
    return new TextDecoder(page, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
