import { type PlotOptions, plot } from "@observablehq/plot";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** A plot as wide as its container. The page also gives its figures as text, so a screen reader gets only the label. */
export function Chart({ label, options }: { label: string; options: PlotOptions }): VNode {
  const place = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setWidth(Math.floor(contentRect.width));
    });
    if (place.current) observer.observe(place.current);
    return () => {
      observer.disconnect();
    };
  }, []);
  useEffect(() => {
    if (!width) return;
    const figure = plot({ width, style: { fontSize: "12px" }, ...options });
    figure.setAttribute("aria-hidden", "true");
    place.current?.replaceChildren(figure);
  }, [options, width]);
  return <div ref={place} role="img" aria-label={label} style={{ minHeight: `${options.height ?? 0}px` }} />;
}
