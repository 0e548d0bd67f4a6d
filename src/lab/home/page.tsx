// The first page: what Errata is, and the ways into the lab and the manual.

import type { VNode } from "preact";
import { Section } from "../ui/controls";

const GUIDES = [
  ["barcodes", "Barcodes", "Repair the codewords of QR, Data Matrix, Aztec and PDF417 symbols."],
  ["radio", "Radio", "Repair CCSDS, DVB, ADS-B, RDS and pager frames."],
  ["satellites", "Satellites", "Get frames from a demodulator's soft symbols."],
  ["flash", "Flash dumps", "Find a NAND controller's code, and repair its sectors."],
  ["shards", "Storage and packets", "Spread data over disks or packets, so that some may be lost."],
  ["fountain", "Lossy links", "Send a file over a one-way link, by a fountain code."],
  ["par2", "Files", "Keep a PAR2 recovery set beside your files."],
  ["theory", "Teaching and design", "Fields, matrices, weights, channels and simulations."],
];

/** A page of the lab. */
export interface Entry {
  id: string;
  title: string;
  lead: string;
}

function Links({ items }: { items: string[][] }): VNode {
  return (
    <ul class="links">
      {items.map(([href, title, text]) => (
        <li>
          <a href={href}>{title}</a>
          <br />
          {text}
        </li>
      ))}
    </ul>
  );
}

export function HomePage({ entries }: { entries: Entry[] }): VNode {
  return (
    <div class="results whole">
      <Section title="What it does">
        <p>
          An error-correcting code adds a few check symbols to some data. When part of the data is later damaged, the
          checks show where, and what it was. That is why a scratched disc plays and a torn QR code scans.
        </p>
        <p>
          Errata has the Reed–Solomon, BCH, convolutional, LDPC and other codes that do this work. It runs on
          WebAssembly, matches the standards bit for bit, and tells you when a word is beyond repair. Every page here
          runs it in your browser.
        </p>
        <p class="row">
          <a href="manual/index.html">Install it and start</a>
          <a href="manual/modules/errata.html">Reference</a>
          <a href="manual/documents/performance.html">How fast it is</a>
        </p>
      </Section>
      <Section title="See it work">
        <Links items={entries.map(({ id, title, lead }) => [`#${id}`, title, lead])} />
      </Section>
      <Section title="Use it: the manual">
        <Links items={GUIDES.map(([name, ...rest]) => [`manual/documents/${name}.html`, ...rest])} />
      </Section>
    </div>
  );
}
