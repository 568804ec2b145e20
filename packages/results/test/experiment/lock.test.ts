import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { acquireLock } from "../../src/experiment/lock.ts";

function newPrefix() {
  const folder = mkdtempSync(join(tmpdir(), "mlee-lock-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "iris_1");
}

/** As if the lock had not been renewed since 1970. */
const age = (prefix) => utimesSync(join(`${prefix}.lock`, "held"), 0, 0);

test("a busy process keeps its lock however long it does not renew it, and a killed one loses it", async () => {
  const prefix = newPrefix();
  const source = `
    const { acquireLock } = await import(${JSON.stringify(new URL("../../dist/experiment/lock.js", import.meta.url))});
    await acquireLock(process.argv[1]);
    console.log(process.listenerCount("SIGINT"));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", source, prefix]);
  onTestFinished(() => child.kill("SIGKILL"));
  expect(Number((await once(child.stdout, "data"))[0])).toBe(0);
  age(prefix);
  const notes = [];
  const lock = await acquireLock(prefix, { onNote: (note) => notes.push(note) && child.kill("SIGKILL") });
  lock.release();
  expect(notes).toEqual([expect.stringContaining(`in use by process ${child.pid}`)]);
  expect(readdirSync(dirname(prefix))).toEqual([]);
});

test("a process on another machine keeps its lock only while it renews it", async () => {
  const prefix = newPrefix();
  mkdirSync(join(`${prefix}.lock`, "held"), { recursive: true });
  writeFileSync(join(`${prefix}.lock`, "owner"), "process 7 on elsewhere\n");
  const notes = [];
  (await acquireLock(prefix, { onNote: (note) => notes.push(note) && age(prefix) })).release();
  expect(notes).toEqual([expect.stringContaining("in use by process 7 on elsewhere")]);
});

test("what a killed run of the first release left is cleared away", async () => {
  const prefix = newPrefix();
  mkdirSync(`${prefix}.lock`);
  writeFileSync(join(`${prefix}.lock`, "7-1-2@host.claim"), "");
  (await acquireLock(prefix)).release();
  expect(readdirSync(dirname(prefix))).toEqual([]);
});
