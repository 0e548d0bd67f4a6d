// The lab: a static site that demonstrates the library through its public entry points. Start here, with the list of
// pages. Each page has a folder whose main file is page.tsx, and ui/ has the components and hooks that they share.

import { type VNode, render } from "preact";
import { useEffect } from "preact/hooks";
import { ComparePage } from "./compare/page";
import { DecoderPage } from "./decoder/page";
import { DiscPage } from "./disc/page";
import { FieldsPage } from "./fields/page";
import { FilesPage } from "./files/page";
import { HomePage } from "./home/page";
import { RacePage } from "./race/page";
import { ReceiverPage } from "./receiver/page";
import { useAddress } from "./ui/address";

const PAGES = [
  {
    id: "disc",
    title: "Scratch a disc",
    Page: DiscPage,
    lead: "Damage a compact disc, and follow the repair through its two Reed–Solomon codes.",
  },
  {
    id: "files",
    title: "Protect files",
    Page: FilesPage,
    lead: "Make a PAR2 recovery set for your files, or get damaged files back with theirs. Nothing leaves this browser.",
  },
  {
    id: "receiver",
    title: "Receive a satellite",
    Page: ReceiverPage,
    lead: "Lower the signal of a pass and watch each stage repair it, or get the frames out of your own recording.",
  },
  {
    id: "decoder",
    title: "Step through a decoder",
    Page: DecoderPage,
    lead: "Spoil some symbols of a word, and watch the decoder find them.",
  },
  {
    id: "fields",
    title: "Fields and codes",
    Page: FieldsPage,
    lead: "The tables behind a code, each with the line that makes it.",
  },
  {
    id: "compare",
    title: "Compare codes",
    Page: ComparePage,
    lead: "How often each code fails as the noise grows, by formula and by simulation.",
  },
  {
    id: "race",
    title: "Race",
    Page: RacePage,
    lead: "Three decoders repair the same words on this device, and every answer is checked.",
  },
];

const HOME = {
  id: "",
  title: "Errata",
  Page: (): VNode => <HomePage entries={PAGES} />,
  lead: "An error-correction library for browsers and Node.",
};

function Lab(): VNode {
  const { page } = useAddress();
  const { id, title, lead, Page } = PAGES.find((one) => one.id === page) ?? HOME;
  useEffect(() => {
    document.title = id ? `${title} · Errata lab` : "Errata lab";
    scrollTo(0, 0);
  }, [title]);
  return (
    <>
      <header>
        <a href="#" class="name">
          Errata lab
        </a>
        <nav>
          {PAGES.map((one) => (
            <a href={`#${one.id}`} aria-current={one.id === id ? "page" : undefined}>
              {one.title}
            </a>
          ))}
          <a href="manual/index.html">Manual</a>
        </nav>
      </header>
      <main>
        <h1>{title}</h1>
        <p class="note">{lead}</p>
        <div class="page">
          <Page />
        </div>
      </main>
    </>
  );
}

render(<Lab />, document.getElementById("lab") as HTMLElement);
