import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { acquireLock } from "../../src/experiment/lock.ts";

test("waits for another thread of this process while its claim is fresh, and takes over when that has fallen silent", async () => {
  const folder = mkdtempSync(join(tmpdir(), "mlee-lock-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const prefix = join(folder, "iris_1");
  const first = await acquireLock(prefix);
  const [ours] = readdirSync(`${prefix}.lock`);
  first.release();
  mkdirSync(`${prefix}.lock`);
  const theirs = join(`${prefix}.lock`, ours.replace(/\d+@/, "0@"));
  writeFileSync(theirs, "");

  const notes: string[] = [];
  const lock = await acquireLock(prefix, {
    onNote(message) {
      notes.push(message);
      utimesSync(theirs, 0, 0);
    },
  });
  lock.release();
  expect(notes).toEqual([expect.stringContaining(`in use by process ${process.pid}`)]);
  expect(readdirSync(folder)).toEqual([]);
});
