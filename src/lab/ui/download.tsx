import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";

/** A link that saves a file. With `isPrecious`, the browser asks before the page is left with the file unsaved. */
export function Download({ file, isPrecious }: { file: File; isPrecious?: boolean }): VNode {
  // With a type of its own, a file that is opened in a tab is never taken for a page of this site.
  const url = useMemo(() => URL.createObjectURL(new Blob([file], { type: "application/octet-stream" })), [file]);
  const [saved, setSaved] = useState("");
  useEffect(
    () => () => {
      URL.revokeObjectURL(url);
    },
    [url],
  );
  useEffect(() => {
    const ask = (event: Event): void => {
      if (isPrecious && saved !== url) event.preventDefault();
    };
    addEventListener("beforeunload", ask);
    return () => {
      removeEventListener("beforeunload", ask);
    };
  });
  return (
    <p>
      <a
        class="save"
        href={url}
        download={file.name}
        onClick={() => {
          setSaved(url);
        }}
      >
        Save {file.name}
      </a>{" "}
      {file.size} bytes
    </p>
  );
}
