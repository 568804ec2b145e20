import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../workspace.js";

function check(name, source) {
  const workspace = mkdtempSync(join(tmpdir(), "mlee-imports-"));
  onTestFinished(() => rmSync(workspace, { recursive: true }));
  const folder = join(workspace, "packages", name);
  mkdirSync(join(folder, "src"), { recursive: true });
  const dependencies = { "@mlee/core-data": "*", "@mlee/evaluation": "*", "@mlee/learners": "*" };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies }));
  writeFileSync(join(folder, "src/index.ts"), source);
  return spawnSync(process.execPath, [join(root, "scripts/check-imports.js"), workspace], { encoding: "utf8" });
}

test("imports that go down the layers pass", () => {
  expect(
    check("runner", 'import "node:fs";\nimport { a } from "@mlee/evaluation";\nexport * from "./b.ts";').status,
  ).toBe(0);
});

test.each([
  ["runner", 'import {\n  type A,\n  b,\n} from "@mlee/learners";', "not below"],
  ["formats", 'await import("@mlee/evaluation");', "not below"],
  ["learners", 'import "node:fs";', "browser"],
  ["learners", 'export { a } from "@mlee/core-data/src/errors.ts";', "around the package's exports"],
  ["learners", 'import "../../runner/src/job.ts";', "leaves the package"],
  ["learners", 'import pad from "left-pad";', "not among"],
  ["stranger", "", "give it a layer"],
])("%s: %s is refused", (name, source, reason) => {
  expect(check(name, source)).toMatchObject({ status: 1, stdout: expect.stringContaining(reason) });
});
