import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Scroll } from "./controls";
import { Formula } from "./formula";

const PAGE_ROWS = 32;

/** Shows a long list a page at a time, so that no row is ever cut off. */
function Paged<Row>({ label, rows, show }: { label: string; rows: Row[]; show: (rows: Row[]) => VNode }): VNode {
  const [wanted, setPage] = useState(0);
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const page = Math.min(wanted, pages - 1);
  return (
    <>
      <Scroll label={label}>{show(rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS))}</Scroll>
      {pages > 1 && (
        <p class="row">
          <button
            disabled={!page}
            onClick={() => {
              setPage(page - 1);
            }}
          >
            Earlier rows
          </button>
          Page {page + 1} of {pages}
          <button
            disabled={page === pages - 1}
            onClick={() => {
              setPage(page + 1);
            }}
          >
            Later rows
          </button>
        </p>
      )}
    </>
  );
}

/** With `formulas`, the cells' exponents are set as exponents. Text from the user must stay as it is. */
export function Table({
  head,
  rows,
  formulas,
}: {
  head: string[];
  rows: (string | number)[][];
  formulas?: boolean;
}): VNode {
  const show = (some: typeof rows): VNode => (
    <table class={formulas ? "formulas" : undefined}>
      <thead>
        <tr>
          {head.map((cell) => (
            <th scope="col">{cell}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {some.map((row) => (
          <tr>
            {row.map((cell) => (
              <td>{formulas ? <Formula text={String(cell)} /> : cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
  return <Paged label={head.join(", ")} rows={rows} show={show} />;
}

/** Rows that keep their columns, such as a matrix's. */
export function Lines({ label, rows }: { label: string; rows: string[] }): VNode {
  // The type shrinks to fit the width, as far as it stays legible. Past that the rows scroll sideways.
  const style = { fontSize: `clamp(0.55rem, ${160 / (rows.at(0)?.length ?? 1)}cqw, 0.875rem)` };
  return <Paged label={label} rows={rows} show={(some) => <pre style={style}>{some.join("\n")}</pre>} />;
}
