// A Redis on loopback and its workers, and what Linux says that they have used.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { mlee } from "../peers.ts";

/** Linux reports CPU time in hundredths of a second on every processor. */
const TICKS_PER_SECOND = 100;
/** Places in /proc/PID/stat after the command's name. User time stands there, and system time next. */
const TIMES_AT = { own: 11, children: 13 } as const;

export function canRunQueue(): boolean {
  return existsSync("/proc/self/stat") && spawnSync("redis-server", ["--version"]).status === 0;
}

/** `children` are those that have ended. */
export function cpuSeconds(pid: number | undefined, whose: keyof typeof TIMES_AT = "own"): number {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  const [user, system] = stat
    .slice(stat.lastIndexOf(")") + 2)
    .split(" ")
    .slice(TIMES_AT[whose]);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

export function peakMegabytes(pid: number | undefined): number {
  return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}

/** The command, made to note its live memory in `file`. */
export function probed([node, ...args]: readonly string[], file: string): string[] {
  const probe = new URL(`queue-probe.js?${new URLSearchParams({ file })}`, import.meta.url);
  return [node, "--expose-gc", "--import", probe.href, ...args];
}

const PROBE_MS = 30_000;

export async function liveMegabytes(file: string): Promise<number> {
  const end = performance.now() + PROBE_MS;
  while (!existsSync(file) && performance.now() < end) await sleep(20);
  const megabytes = Number(readFileSync(file, "utf8"));
  rmSync(file);
  return megabytes;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export interface Servers {
  readonly url: string;
  readonly redis: ChildProcess;
  readonly workers: readonly ChildProcess[];
}

/** Each worker runs one task at a time, and at SIGUSR2 notes its live memory in `liveFile`. */
export async function withServers<Result>(
  workerCount: number,
  liveFile: string,
  use: (servers: Servers) => Promise<Result>,
): Promise<Result> {
  const started: ChildProcess[] = [];
  const start = ([file, ...args]: readonly string[], ready: RegExp): Promise<ChildProcess> =>
    new Promise((resolve, reject) => {
      const child = spawn(file, args);
      started.push(child);
      let said = "";
      const listen = (chunk: Buffer): void => {
        said += chunk;
        if (ready.test(said)) resolve(child);
      };
      child.stdout.on("data", listen);
      child.stderr.on("data", listen);
      child.on("close", () => reject(new Error(`${file} ended before it was ready:\n${said}`)));
    });
  try {
    const port = await freePort();
    const url = `redis://127.0.0.1:${port}`;
    const redis = await start(["redis-server", "--bind", "127.0.0.1", "--port", `${port}`, "--save", ""], /Ready to/i);
    const worker = (): Promise<ChildProcess> =>
      start(probed(mlee("worker", "--queue", url, "-j", "1"), liveFile), /Ctrl-C stops it/);
    return await use({ url, redis, workers: await Promise.all(Array.from({ length: workerCount }, worker)) });
  } finally {
    // All must have ended before the next measurement of this process's children begins.
    await Promise.all(started.map((child) => child.kill("SIGKILL") && once(child, "close")));
  }
}
