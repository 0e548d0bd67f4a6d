// The last step: the mended word, and its message as text.

import type { Decoded, LinearCode } from "errata";
import type { VNode } from "preact";
import { Verdict } from "../ui/controls";

/** The bits of a text's UTF-8, cut or filled with zeros to k symbols. */
export function messageOf(text: string, { k, alphabet: { degree } }: LinearCode): number[] {
  const bits = Array.from(new TextEncoder().encode(text), (byte) => byte.toString(2).padStart(8, "0"))
    .join("")
    .padEnd(k * degree, "0");
  return Array.from({ length: k }, (_, i) => parseInt(bits.slice(i * degree, (i + 1) * degree), 2));
}

/** The whole bytes of a message, without the zeros that filled it. A control character shows as �. */
function textOf(message: ArrayLike<number>, { alphabet: { degree } }: LinearCode): string {
  const bits = Array.from(message, (symbol) => symbol.toString(2).padStart(degree, "0")).join("");
  const bytes = Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => parseInt(byte, 2));
  return new TextDecoder()
    .decode(bytes)
    .replace(/\0+$/, "")
    .replace(/\p{Cc}/gu, "�");
}

interface Props {
  code: LinearCode;
  sent: number[];
  word: number[];
  erasures: number[];
  /** The positions that hold the message. */
  data: number[];
  decoded: Decoded | undefined;
}

export function Result({ code, sent, word, erasures, data, decoded }: Props): VNode {
  if (!decoded) return <Verdict good={false}>Beyond repair, and the decoder says so.</Verdict>;
  const { message, codeword } = decoded;
  // An erased symbol stands in the word as 0, so it is filled in even where that is no change.
  const positions = [...new Set([...decoded.positions, ...erasures])].sort((a, b) => a - b);
  const isRight = codeword.every((symbol, i) => symbol === sent[i]);
  const repair = positions.length
    ? `Repaired at ${positions.join(", ")}. This is the word that was sent.`
    : "Nothing needed changing.";
  return (
    <>
      <Verdict good={isRight}>
        {isRight
          ? repair
          : "Miscorrected: the damage lies close to another codeword, so the decoder returns that one and cannot know."}
      </Verdict>
      <ol class="symbols" aria-label="The mended word">
        {Array.from(codeword, (symbol, i) => (
          <li class={`${positions.includes(i) ? "mended" : ""} ${data.includes(i) ? "" : "parity"}`}>
            <small>{i}</small> {positions.includes(i) ? `✓${symbol}` : symbol}
          </li>
        ))}
      </ol>
      {code.k * code.alphabet.degree < 8 ? (
        <p>
          The message is the bits <code>{message.join("")}</code>, which are less than one letter.
        </p>
      ) : (
        <p>
          The message arrived as{" "}
          <samp>
            {textOf(
              data.map((i) => word[i]),
              code,
            )}
          </samp>
          , and now reads <samp>{textOf(message, code)}</samp>.
        </p>
      )}
    </>
  );
}
