// Starts the built `mlee ui` in a folder of its own, and talks to it as the page does.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parse } from "devalue";
import { afterAll } from "vitest";

export const bin = fileURLToPath(new URL("../../cli/bin/mlee.js", import.meta.url));

/** For `expect.poll`. A time-out means a hang, not a busy machine. */
export const PATIENTLY = { timeout: 60_000 };

const parent = realpathSync(mkdtempSync(join(tmpdir(), "mlee-ui-test-")));
const running = new Set<() => Promise<unknown>>();
afterAll(async () => {
  await Promise.all([...running].map((stop) => stop()));
  rmSync(parent, { recursive: true, force: true });
});

/** A new folder with these files, given by path and content. It is removed after the file's tests. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(parent, "t"));
  for (const [path, content] of Object.entries<string | Buffer>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** The server runs until `stop`, or until the file's tests are over. */
export async function startServer({ files = {}, folder = folderWith(files), args = ["--no-open"], env = {} } = {}) {
  const child = spawn(process.execPath, [bin, "ui", ...args], { cwd: folder, env: { ...process.env, ...env } });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const closed = once(child, "close");
  const stop = () => {
    child.kill();
    return closed;
  };
  running.add(stop);
  const { value: address } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  if (address === undefined) throw new Error(`exit ${(await closed)[0]}: ${stderr}`);
  const { origin, searchParams } = new URL(address);
  const token = searchParams.get("token");

  /** Rejects with the server's `code` and `message`. */
  async function call(method, path, body?) {
    const response = await fetch(`${origin}/api/${path}`, {
      method,
      body,
      headers: { Authorization: `Bearer ${token}` },
    });
    if (response.ok) return parse(await response.text());
    throw Object.assign(new Error(), await response.json());
  }
  const start = (name, input = {}, result?) => call("POST", `jobs/${name}`, JSON.stringify({ input, result }));
  async function until(id, holds) {
    for (let state = await call("GET", "state"); ; state = await call("GET", `state?after=${state.revision}`)) {
      const job = state.jobs.find((each) => each.id === id);
      if (holds(job)) return job;
    }
  }
  /** Runs a job to its end, and gives its summary with its view and commands. Rejects with its problem. */
  async function job(name, input = {}, result?) {
    const ended = await until(await start(name, input, result), ({ status }) => status !== "running");
    if (ended.problem !== undefined) throw Object.assign(new Error(), ended.problem);
    return { ...ended, ...(await call("GET", `results/${ended.id}`)) };
  }

  return {
    ...{ address, origin, token, folder, stop, call, start, until, job },
    stderr: () => stderr,
    query: (name, input = {}, result?) => call("POST", `queries/${name}`, JSON.stringify({ input, result })),
    table: () => call("GET", "table"),
    open: (location, flags?) => job("data.open", { source: { kind: "location", location, flags } }),
    openExample: (name) => job("data.open", { source: { kind: "example", name } }),
    /** Runs a shown command in a shell, in the server's folder, and gives its standard output. */
    shell(command) {
      const script = `node="$1" bin="$2"; mlee() { "$node" "$bin" "$@"; }\n${command}`;
      const run = spawnSync("sh", ["-c", script, "sh", process.execPath, bin], { cwd: folder, encoding: "utf8" });
      if (run.status !== 0) throw new Error(`${command}\n${run.stderr}`);
      return run.stdout;
    },
  };
}
