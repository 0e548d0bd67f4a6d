importScripts("node_modules/errata/build/browser/errata.global.js");

const code = errata.standards.qrCode({ n: 14, k: 10 });
postMessage([code.backend, code.decode([9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0, 0xea]).positions]);
