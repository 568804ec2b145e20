// A Redis of the test's own, on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { needs, succeeds } from "../../../scripts/test-needs.js";

export const hasRedis = needs("redis-server", succeeds("redis-server", "--version"));
export const gatedPlugin = fileURLToPath(new URL("gated-plugin.mjs", import.meta.url));

// A test starts several processes, each of which can take many seconds on a busy machine. A time-out means a hang.
const PATIENCE_MS = 400_000;
vi.setConfig({ testTimeout: PATIENCE_MS });

/** Waits until `check` gives something true. */
export const until = (check) => vi.waitUntil(check, { timeout: PATIENCE_MS, interval: 25 });

/** A folder that is removed after the test. */
export function testFolder() {
  const folder = mkdtempSync(join(tmpdir(), "mlee-queue-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Resolves to undefined if the port has been taken meanwhile. */
function launch(args) {
  const child = spawn("redis-server", args, { stdio: ["ignore", "pipe", "inherit"] });
  let log = "";
  return new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      log += chunk;
      if (/ready to accept connections/i.test(log)) resolve(child);
    });
    child.on("close", () => (log.includes("already in use") ? resolve(undefined) : reject(new Error(log))));
  });
}

/** Starts a server that ends with the test. `admin` is a client on its socket file, which needs no TLS. */
export async function startRedis({ args = [], password, portFlag = "--port" } = {}) {
  const folder = testFolder();
  const path = join(folder, "socket");
  const fixed = ["--bind", "127.0.0.1", "--dir", folder, "--save", "", "--unixsocket", path, "--port", "0"];
  const all = (port) => [...fixed, portFlag, `${port}`, ...(password ? ["--requirepass", password] : []), ...args];
  let child: Awaited<ReturnType<typeof launch>>;
  let port = 0;
  while (child === undefined) {
    port = await freePort();
    child = await launch(all(port));
  }
  const admin = new Redis({ path, password, maxRetriesPerRequest: null, retryStrategy: () => 50 }).on(
    "error",
    () => {},
  );
  const kill = async () => child.kill("SIGKILL") && (await once(child, "close"));
  onTestFinished(async () => {
    admin.disconnect();
    await kill();
  });
  const restart = async () => {
    child = await until(() => launch(all(port)));
  };
  return { port, url: `redis://127.0.0.1:${port}`, admin, kill, restart, signal: (name) => child.kill(name) };
}
