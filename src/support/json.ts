import { checkChoice, wrongType } from "./checks.js";

/** Refuses anything but an object with one of some types. */
export function checkJSONType(name: string, json: unknown, types: readonly string[]): void {
  if (typeof json !== "object" || json === null) throw wrongType(name, "the object that toJSON() returns", json);
  checkChoice(`${name}.type`, (json as { type?: unknown }).type, types);
}

/** The rest of an object, such as the options in a JSON beside its type. */
export function omit<T extends object, Key extends keyof T>(object: T, ...keys: Key[]): Omit<T, Key> {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key as Key))) as Omit<T, Key>;
}
