import { report } from "./report.js";

const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
globalThis.reports = new Promise((resolve, reject) => {
  worker.onmessage = ({ data }) => resolve([report(), data]);
  worker.onerror = ({ message }) => reject(new Error(`the worker failed: ${message}`));
});
