// The stages of the repair, each with a map of the frames in view.

import type { VNode } from "preact";
import { Section } from "../ui/controls";
import { ByteMap, WINDOW } from "./byte-map";
import { Pits } from "./pits";
import { type Playback, count } from "./player";

interface Props {
  disc: Uint8Array;
  played: Playback;
  /** The first frame in view. */
  first: number;
  interleave: boolean;
  onDrag: (first: number, count: number) => void;
}

/** C1 passes a word on as erased if it failed, or if it needed two corrections, which may be a miscorrection. */
const isErased = (changes: number): boolean => changes < 0 || changes > 1;

export function Stages({ disc, played, first, interleave, onDrag }: Props): VNode {
  const { damaged, c1, c2, c2Erasures } = played;
  // Byte j of a C2 word comes from the C1 word 4j later.
  const erasedAt = (word: number, j: number): boolean => isErased(c1[first + word + (interleave ? 4 * j : 0)]);
  return (
    <>
      <Section title="1. Pits and lands">
        <p>
          The track is a row of pits, with flat lands between them. The laser reads each edge as a 1, and the stretches
          between as zeros. Eight-to-fourteen modulation (EFM) writes a byte as 14 such bits, and 3 merging bits join it
          to the next, so that no pit or land is shorter than 3 bits or longer than 11. These are two bytes of this
          disc.
        </p>
        <Pits frame={disc.subarray(32 * (first + WINDOW / 2), 32 * (first + WINDOW / 2 + 1))} />
      </Section>
      <Section title="2. Frames, as they are read">
        <p>
          A frame is 32 bytes: 24 of sound, and 4 of parity for each of two Reed–Solomon codes, called C1 and C2. Here
          are {WINDOW} frames around the worst of the scratch, a column each, with the wrong bytes marked. You can drag
          across them too.
        </p>
        <ByteMap
          label="Damaged bytes"
          rows={32}
          markAt={(t, j) => (damaged[32 * (first + t) + j] === disc[32 * (first + t) + j] ? undefined : "damaged")}
          onDrag={onDrag}
        />
      </Section>
      <Section title="3. C1 mends dust, and erases the rest">
        <p>
          A word of C1 is 32 bytes that lie close together. It mends one wrong byte. With more, it marks all its bytes
          as erased: wrong, perhaps, but at known places. On the whole disc:{" "}
          <span class="corrected">▪ {count(c1, (changes) => changes === 1)} words corrected</span> and{" "}
          <span class="flagged">━ {count(c1, isErased)} erased</span>.
        </p>
        <ByteMap
          label="Words after C1"
          rows={28}
          markAt={(t) => (isErased(c1[first + t]) ? "erased" : c1[first + t] ? "corrected" : undefined)}
        />
      </Section>
      <Section title="4. The de-interleaver spreads the erasures">
        <p>
          {interleave
            ? "A word of C2 is 28 bytes, taken from every fourth frame. So a scratch of 12 frames costs each word only 3 bytes."
            : "With interleaving off, a word of C2 is the 28 bytes of one frame, so a scratch takes all of them."}{" "}
          The worst word has <span class="flagged">━ {c2Erasures.reduce((a, b) => Math.max(a, b))} erased bytes</span>.
        </p>
        <ByteMap
          label="Erased bytes in the words of C2"
          rows={28}
          markAt={(t, j) => (erasedAt(t, j) ? "erased" : undefined)}
        />
      </Section>
      <Section title="5. C2 fills them in">
        <p>
          With 4 bytes of parity, C2 can work out 4 erased bytes of a word.{" "}
          <span class="corrected">▪ {count(c2, (changes) => changes > 0)} words corrected</span> and{" "}
          <span class="lost">■ {count(c2, (changes) => changes < 0)} lost</span>.
        </p>
        <ByteMap
          label="Bytes after C2"
          rows={28}
          markAt={(t, j) => (erasedAt(t, j) ? (c2[first + t] < 0 ? "lost" : "corrected") : undefined)}
        />
      </Section>
    </>
  );
}
