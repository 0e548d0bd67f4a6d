import { checkChoice } from "../support/checks.js";

/** Which power of x index 0 holds. Standards send the highest first, and many textbooks write the lowest first. */
export type WordOrder = "highestFirst" | "lowestFirst";

/** Which power of x comes first. */
export interface WordOrderOptions {
  /** The default is "highestFirst". */
  wordOrder?: WordOrder;
}

export function checkWordOrder(wordOrder: unknown = "highestFirst"): WordOrder {
  return checkChoice("wordOrder", wordOrder, ["highestFirst", "lowestFirst"] as const);
}
