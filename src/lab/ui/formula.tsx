import type { VNode } from "preact";

/** Text in which ^7 is an exponent and _7 an index. Braces hold a longer one. The marks stay for a screen reader, and in a copy. */
export function Formula({ text }: { text: string }): VNode {
  const parts = text.split(/([\^_])(?:\{([^}]*)\}|(−?[a-zA-Z\d]+))/u) as (string | undefined)[];
  const nodes: (VNode | string | undefined)[] = [parts[0]];
  for (let i = 1; i < parts.length; i += 4) {
    const Script = parts[i] === "^" ? "sup" : "sub";
    nodes.push(
      <Script>
        <span class="unseen">{parts[i]}</span>
        {parts[i + 1] ?? parts[i + 2]}
      </Script>,
      parts[i + 3],
    );
  }
  return <>{nodes}</>;
}

/** Lines of working, which wrap. */
export function Working({ lines }: { lines: string[] }): VNode {
  return (
    <ul class="working">
      {lines.map((line) => (
        <li>
          <Formula text={line} />
        </li>
      ))}
    </ul>
  );
}
