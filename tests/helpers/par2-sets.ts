// Recovery sets in memory.

import { RecoverySet, createRecoverySet } from "errata/par2";
import { expect } from "vitest";
import { packetsOf } from "./par2.js";

export const filesOf = (contents) => Object.entries(contents).map(([name, bytes]) => new File([bytes], name));
export const bytesOf = async (file) => Buffer.from(await file.arrayBuffer());
export const allPackets = async (volumes) => packetsOf(Buffer.concat(await Promise.all(volumes.map(bytesOf))));
export const volumeOf = (packets) =>
  new File(
    packets.map(({ bytes }) => bytes),
    "some.par2",
  );
export const exponentOf = ({ type, body }) => (type === "RecvSlic" ? body.readUInt32LE(0) : undefined);

export async function protect(contents, options) {
  const { volumes } = await createRecoverySet(filesOf(contents), options);
  return { volumes, set: await RecoverySet.read(volumes) };
}

/** Repairs, and checks that every file then has its bytes. */
export async function expectRepair(set, harmed, contents, options?) {
  const { files, before } = await set.repair(filesOf(harmed), options);
  const after = { ...harmed };
  for (const file of files) after[file.name] = await bytesOf(file);
  for (const [name, bytes] of Object.entries(contents)) expect(bytes.equals(after[name]), name).toBe(true);
  return before;
}
