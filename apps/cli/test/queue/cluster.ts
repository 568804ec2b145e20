// Workers and submitters as processes, which end with the test.
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { gatedPlugin, killChild, until } from "../../../../packages/queue/test/redis-server.ts";
import { example, scratch } from "../cli.ts";
import { snapshot, start } from "../experiment/files.ts";

export { createGate } from "../../../../packages/queue/test/gate.ts";
export { hasRedis, startRedis, until } from "../../../../packages/queue/test/redis-server.ts";

export const PLUGIN = ["--plugin", gatedPlugin];
/** Six tasks. */
export const GATED_RUN = [example("iris.arff"), "--cv", "6", "-l", "gated", ...PLUGIN];

export function launch(args, env) {
  // This comes first, since it throws in a test that has timed out and yet goes on.
  onTestFinished(() => killChild(run.child));
  const run = start(args, { env: { ...process.env, ...env } });
  return run;
}

/** Waits until the process has said this. */
export async function says(run, text) {
  await until(() => run.stderr.includes(text) || run.child.stderr.closed);
  expect(run.stderr).toContain(text);
}

export async function exits(run, status) {
  expect(await run.ended, run.stderr).toBe(status);
  return run;
}

export async function startWorker({ url }, host, { args = PLUGIN, gate, lease, jobs = 1, env } = {}) {
  const flags = ["--host", host, "-j", `${jobs}`, ...(lease ? ["--lease", `${lease}`] : []), ...args];
  const worker = launch(["worker", ...flags], { MLEE_QUEUE: url, GATE: gate?.file, ...env });
  await says(worker, "Ctrl-C stops it");
  return worker;
}

export function submit({ url }, args, outdir = join(scratch(), "out")) {
  return Object.assign(launch(["run", ...args, "--queue", url, "--outdir", outdir]), { outdir });
}

/** All files but the log, without times and hosts. */
function contents(outdir) {
  return Object.entries(snapshot(outdir)).map(([name, text]) => [name, text.replace(/^(Host\b.*?): .*$/gm, "$1")]);
}

const localRuns = new Map();

export async function expectAsLocal(run, args) {
  const key = JSON.stringify(args);
  if (!localRuns.has(key)) {
    const outdir = join(scratch(), "local");
    await exits(launch(["run", ...args, "--outdir", outdir]), 0);
    localRuns.set(key, contents(outdir));
  }
  await exits(run, 0);
  expect(contents(run.outdir)).toEqual(localRuns.get(key));
}
