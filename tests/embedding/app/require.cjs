const errata = require("errata");

Promise.all([import("./probe.js"), import("errata")]).then(([{ probe }, imported]) => {
  if (imported.ReedSolomon !== errata.ReedSolomon) throw new Error("import and require gave two copies");
  console.log(probe(errata, require("errata/standards")));
});
