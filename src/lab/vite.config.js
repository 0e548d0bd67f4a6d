export default {
  base: "./",
  cacheDir: "../../build/vite",
  build: { outDir: "../../build/lab", emptyOutDir: true, chunkSizeWarningLimit: 900 },
  worker: { format: "es" },
  preview: { host: "127.0.0.1" },
};
