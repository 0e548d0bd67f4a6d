import { ReedSolomon, decodeBytes } from "../build/browser/errata.js";

const code = new ReedSolomon({ n: 255, k: 223 });
self.onmessage = ({ data: encoded }) => {
  const text = new TextDecoder().decode(decodeBytes(code, encoded).data);
  self.postMessage(`${text}, on ${code.backend}`);
};
