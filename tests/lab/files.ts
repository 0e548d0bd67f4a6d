import { mkdirSync, readFileSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { workspace } from "../helpers/command.js";
import { seeded } from "../helpers/random.js";
import { cells, column, expectAccessible, open, page, press, save, shows } from "./site.js";

const TREE = Object.fromEntries(
  ["photos/2023/IMG_1.jpg", "photos/2024/IMG_1.jpg", "photos/.hidden", "photos/<b>é.txt"].map((path, i) => [
    path,
    Buffer.from(seeded(i).symbols(40_000, 256)),
  ]),
);

function onDisk(files) {
  const space = workspace();
  const write = (path, bytes) => {
    mkdirSync(dirname(join(space.cwd, path)), { recursive: true });
    writeFileSync(join(space.cwd, path), bytes);
  };
  for (const [path, bytes] of Object.entries(files)) write(path, bytes);
  const at = (...paths) => paths.map((path) => join(space.cwd, path));
  const volumes = (folder = "") =>
    readdirSync(join(space.cwd, folder))
      .filter((name) => name.endsWith(".par2"))
      .map((name) => join(space.cwd, folder, name));
  return { ...space, write, at, volumes };
}

const choose = (paths) => page.getByLabel("Drop files").setInputFiles(paths);
const chooseFolder = (path) => page.getByLabel("choose a folder").setInputFiles(path);
const saveZip = async () =>
  Object.entries(unzipSync((await save()).buffer)).map(([path, bytes]) => [path, Buffer.from(bytes)]);
const harmed = (bytes) => Buffer.from(bytes).fill(0, 500, 900);

/** A drop as the system makes it, whose folders the page can read. */
async function drop(files) {
  const { x, y } = await page.locator(".drop").boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", {
      type,
      x: x + 8,
      y: y + 8,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}

export function filesPage() {
  it("protects a dropped folder with its paths, and saves a repair in one click with its tree whole", async () => {
    const disk = onDisk(TREE);
    await open("files");
    await drop(disk.at("photos"));
    await shows("status", "Keep these with your files");
    expect((await column("Chosen", 0)).sort()).toEqual(Object.keys(TREE).sort());
    const made = await saveZip();
    const bytes = made.reduce((sum, [, { length }]) => sum + length, 0);
    await shows("status", `${bytes} bytes, which is ${Math.round(bytes / 1600)}% of the files' size`);
    await expectAccessible();
    for (const [path, volume] of made) disk.write(path, volume);
    expect(disk.errata("verify --strict photos.par2").status).toBe(0);

    await press("Start again");
    const broken = ["photos/.hidden", "photos/2024/IMG_1.jpg"];
    for (const path of broken) disk.write(path, harmed(TREE[path]));
    await chooseFolder(disk.at("photos")[0]);
    await choose(disk.at("photos.par2"));
    await shows("status", /Recovery slices: 0. Still needed: \d+/);
    await drop(disk.volumes().filter((path) => path.includes(".vol")));
    await shows("status", "Files repaired: 2.");
    await page.getByRole("link", { name: "Race" }).click();
    await page.goBack();
    await shows("status", "Files repaired: 2.");
    expect((await saveZip()).sort()).toEqual(broken.map((path) => [path, TREE[path]]));
    await expectAccessible();
  });

  it("keeps two files of one name that come without their folders", async () => {
    const disk = onDisk(TREE);
    await open("files");
    await choose(disk.at("photos/2023/IMG_1.jpg"));
    await choose(disk.at("photos/2024/IMG_1.jpg"));
    await page.getByText("have been numbered").waitFor();
    expect(await column("Chosen", 0)).toEqual(["IMG_1.jpg", "IMG_1 (2).jpg"]);
  });

  it("finds par2's set of a tree sound, however the files are chosen", async () => {
    const disk = onDisk(TREE);
    expect(
      disk.shell("cd photos && par2 create -q -s4000 -r20 set.par2 2023/IMG_1.jpg 2024/IMG_1.jpg .hidden *.txt").status,
    ).toBe(0);
    await open("files");
    await chooseFolder(disk.at("photos")[0]);
    await shows("status", "Every file is sound.");
    await press("Start again");
    await choose([...disk.at(...Object.keys(TREE)), ...disk.volumes("photos")]);
    await shows("status", "Every file is sound.");

    await press("Start again");
    disk.write("photos/2024/IMG_1.jpg", harmed(TREE["photos/2024/IMG_1.jpg"]));
    await choose([...disk.at(...Object.keys(TREE)), ...disk.volumes("photos")]);
    await shows("status", "Files repaired: 1.");
    expect(await saveZip()).toEqual([["2024/IMG_1.jpg", TREE["photos/2024/IMG_1.jpg"]]]);
  });

  it("checks every set that it is given, and lists a file that is in none", async () => {
    const [a, b, c] = Object.values(TREE);
    const disk = onDisk({ "a.bin": a, "b.bin": b, "c.bin": c });
    for (const name of ["a.bin", "b.bin"]) disk.errata(["protect", name]);
    await open("files");
    await choose([...disk.at("a.bin", "b.bin", "c.bin"), ...disk.volumes()]);
    await shows("status", "The files of the sets are sound. In no set, and so not checked: 1 file.");
    expect(await cells("In no set")).toEqual([["c.bin"]]);

    await press("Start again");
    disk.write("b.bin", harmed(b));
    await choose([...disk.at("a.bin", "b.bin"), ...disk.volumes()]);
    await shows("status", "2 sets checked. Files repaired: 1.");
    expect((await cells("As they came: b.bin.par2"))[0].slice(0, 2)).toEqual(["b.bin", "damaged"]);
    expect(await save()).toEqual({ name: "b.bin", buffer: b });
  });

  it("names a file that has changed since it was chosen", async () => {
    const disk = onDisk({ "a.bin": Object.values(TREE)[0] });
    await open("files");
    await choose(disk.at("a.bin"));
    await shows("status", "Keep these");
    disk.write("a.bin", readFileSync(disk.at("a.bin")[0]).subarray(1));
    utimesSync(disk.at("a.bin")[0], 1e9, 1e9);
    await page.getByLabel("Recovery:").fill("20");
    await shows("alert", '"a.bin" has changed or gone since it was chosen');
  });
}
