// A Redis of the test's own, on loopback.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { needs, succeeds } from "../../../scripts/test-needs.js";
import { freePort } from "../../../scripts/test-ports.js";

export const hasRedis = needs("redis-server", succeeds("redis-server", "--version"));
export const gatedPlugin = fileURLToPath(new URL("gated-plugin.mjs", import.meta.url));

// A test starts several processes, each of which can take many seconds on a busy machine. A time-out means a hang.
// A single wait gives up before its test does, so that the failure names the line.
const PATIENCE_MS = 100_000;
vi.setConfig({ testTimeout: 3 * PATIENCE_MS });

/** Waits until `check` gives something true. */
export const until = (check) => vi.waitUntil(check, { timeout: PATIENCE_MS, interval: 25 });

export async function killChild(child) {
  if (child?.kill("SIGKILL")) await once(child, "exit");
}

/** A folder that is removed after the test. */
export function testFolder() {
  const folder = mkdtempSync(join(tmpdir(), "mlee-queue-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves to false if the port has been taken meanwhile. */
function whenReady(child) {
  let log = "";
  return new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      log += chunk;
      if (/ready to accept connections/i.test(log)) resolve(true);
    });
    child.on("close", () => (log.includes("already in use") ? resolve(false) : reject(new Error(log))));
  });
}

/** Starts a server that ends with the test. `admin` is a client on its socket file, which needs no TLS. */
export async function startRedis({ args = [], password, portFlag = "--port" } = {}) {
  const folder = testFolder();
  const path = join(folder, "socket");
  const fixed = ["--bind", "127.0.0.1", "--dir", folder, "--save", "", "--unixsocket", path, "--port", "0"];
  const all = (port) => [...fixed, portFlag, `${port}`, ...(password ? ["--requirepass", password] : []), ...args];
  let child: ChildProcess | undefined;
  const kill = () => killChild(child);
  onTestFinished(kill);
  const launch = (port) => {
    child = spawn("redis-server", all(port), { stdio: ["ignore", "pipe", "inherit"] });
    return whenReady(child);
  };
  let port = await freePort();
  while (!(await launch(port))) port = await freePort();
  const admin = new Redis({ path, password, maxRetriesPerRequest: null, retryStrategy: () => 50 }).on(
    "error",
    () => {},
  );
  onTestFinished(() => admin.disconnect());
  const restart = () => until(() => launch(port));
  return { port, url: `redis://127.0.0.1:${port}`, admin, kill, restart, signal: (name) => child.kill(name) };
}
