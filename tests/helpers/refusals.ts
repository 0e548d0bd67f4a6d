import { expect, it } from "vitest";

export function refuses(call, type, message) {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
}

/** One test for each [call, error class, part of the message]. */
export function itRefuses(cases) {
  for (const [call, type, message] of cases) it(`says: ${message}`, () => refuses(call, type, message));
}

export const coded = (code, error) => Object.assign(error, { code: `ERRATA_${code}` });
