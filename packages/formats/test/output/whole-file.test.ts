import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeWhole } from "../../src/index.ts";

function oldFile() {
  const folder = mkdtempSync(join(tmpdir(), "mlee-whole-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "file"), "old", { mode: 0o600 });
  return { folder, file: join(folder, "file") };
}

test("a write that fails part of the way leaves the old file and nothing else", () => {
  const { folder, file } = oldFile();
  function* pieces() {
    yield Buffer.from("new");
    throw new Error("no more");
  }
  expect(() => writeWhole(file, pieces())).toThrow("no more");
  expect([readdirSync(folder), readFileSync(file, "utf8")]).toEqual([["file"], "old"]);
  expect(() => writeWhole(join(folder, "absent", "file"), "")).toThrow("cannot write: no such file or folder");
});

test.skipIf(process.platform === "win32")("a link stays a link, and a private file private", () => {
  const { folder, file } = oldFile();
  const link = join(folder, "link");
  symlinkSync(file, link);
  writeWhole(link, "new");
  expect([readFileSync(file, "utf8"), lstatSync(link).isSymbolicLink()]).toEqual(["new", true]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});
