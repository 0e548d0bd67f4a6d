import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { it, onTestFinished } from "vitest";
import { full } from "../helpers/environment.js";
import { checkInstallation, copySources, install } from "../helpers/project.js";
import { run } from "../helpers/run.js";

it.skipIf(!full)("type-checks and decodes when installed from a git URL", { timeout: 600_000 }, async () => {
  const folder = await mkdtemp(join(tmpdir(), "errata-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const [repository, project] = [join(folder, "repository"), join(folder, "project")];
  await copySources(repository);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) {
    await run("git", ["-c", "user.name=test", "-c", "user.email=test@example.org", ...args], { cwd: repository });
  }
  await install(project, `git+${pathToFileURL(repository)}`);
  await checkInstallation(project);
});
