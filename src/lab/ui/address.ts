// The components and hooks that the pages share. Start here with `useSettings`, to which the inputs of controls.tsx are
// bound. The URL ends in #page?setting=value, and is the only place where settings are stored.

import { useEffect, useState } from "preact/hooks";

function read(): { page: string; query: URLSearchParams } {
  const [page, ...rest] = location.hash.slice(1).split("?");
  return { page, query: new URLSearchParams(rest.join("?")) };
}

export function useAddress(): ReturnType<typeof read> {
  const [, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => {
      setHash(location.hash);
    };
    addEventListener("hashchange", update);
    update();
    return () => {
      removeEventListener("hashchange", update);
    };
  }, []);
  return read();
}

export interface Binding {
  value: string;
  onChange: (value: string) => void;
}

export interface Settings<Name extends string> {
  values: Record<Name, string>;
  set: (changes: Partial<Record<Name, string>>) => void;
  bind: (name: Name) => Binding;
}

export function useSettings<Name extends string>(defaults: Record<Name, string>): Settings<Name> {
  const { query } = useAddress();
  const values = { ...defaults };
  for (const name in defaults) values[name] = query.get(name) ?? defaults[name];
  const set = (changes: Partial<Record<string, string>>): void => {
    const now = read();
    for (const [name, value = ""] of Object.entries(changes)) now.query.set(name, value);
    history.replaceState(null, "", `#${now.page}?${now.query.toString()}`);
    dispatchEvent(new HashChangeEvent("hashchange"));
  };
  return {
    values,
    set,
    bind: (name) => ({
      value: values[name],
      onChange: (value) => {
        set({ [name]: value });
      },
    }),
  };
}

/** A number from the address, brought into the range of its slider. */
export function clamp(text: string, min: number, max: number): number {
  return Math.min(max, Math.max(min, Math.round(Number(text)) || 0));
}

export type Attempt<T> = { value: T; error?: undefined } | { value?: undefined; error: string };

/** A value, or the message to show beside the control that it came from. */
export function attempt<T>(make: () => T): Attempt<T> {
  try {
    return { value: make() };
  } catch (error) {
    return { error: (error as Error).message };
  }
}
