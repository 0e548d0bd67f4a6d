// Every entry point by `require`, with no `import` to lean on. Jest runs this, and so does Node without require(esm).

const { ReedSolomon, UncorrectableError } = require("errata");
const { RecoverySet, createRecoverySet } = require("errata/par2");
const { verify } = require("errata/par2/node");
const { Pool } = require("errata/parallel");
const { qrCode } = require("errata/standards");

module.exports = async function report() {
  const code = qrCode({ n: 14, k: 10 });
  const word = Buffer.from([9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0, 0xea]);
  const pool = new Pool({ workers: 1 });
  const { corrections } = await pool.decodeMany(code, word);
  const refusal = await pool.decodeBytes(code, word, { erasures: [0, 1, 2, 3, 4] }).catch((error) => error);
  await pool.close();
  const { volumes } = await createRecoverySet([new File([word], "word")]);
  const { ok } = await (await RecoverySet.read(volumes)).verify([new File([word], "word")]);
  const absent = await verify("absent.par2").catch((error) => error.message);
  const sharesClasses = code instanceof ReedSolomon && refusal instanceof UncorrectableError;
  return [
    code.backend,
    code.decode(word).positions,
    corrections[0],
    ok && absent.includes("no such file"),
    sharesClasses,
  ].join(" ");
};
