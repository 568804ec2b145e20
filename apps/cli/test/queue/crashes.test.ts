// A process that is to be lost has a short lease. All others keep the usual one, so a busy machine loses no more.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { example } from "../cli.ts";
import { fields, isPosix, lines } from "../experiment/files.ts";
import {
  createGate,
  exits,
  expectAsLocal,
  GATED_RUN,
  hasRedis,
  PLUGIN,
  says,
  startRedis,
  startWorker,
  submit,
  until,
} from "./cluster.ts";

const SHORT_LEASE = 2;
const isAble = hasRedis && isPosix;

const logOf = ({ outdir }) => (existsSync(join(outdir, "iris_1.log")) ? lines(outdir, "iris_1.log") : []);
const endedTasks = (run) => logOf(run).filter((line) => line.endsWith(": ok")).length;
const hostsOf = (run) => [0, 1, 2, 3, 4, 5].map((fold) => fields(run.outdir, "iris_1.results")[`Host gated 0 ${fold}`]);
const jobKeys = ({ admin }) => admin.keys("mlee:queue:*:*-*-*");

/** Two workers, each held in a task by a gate of its own. */
async function startHeld({ server, lease, runArgs = [] } = {}) {
  const redis = await startRedis(server);
  const gates = { alpha: createGate(), beta: createGate() };
  const [alpha, beta] = await Promise.all([
    startWorker(redis, "alpha", { gate: gates.alpha, lease }),
    startWorker(redis, "beta", { gate: gates.beta }),
  ]);
  const run = submit(redis, [...GATED_RUN, ...runArgs]);
  await until(() => gates.alpha.entered() && gates.beta.entered());
  return { redis, gates, alpha, beta, run };
}

describe.runIf(isAble)("a worker", () => {
  test("that is killed has its task run by the other", async () => {
    const { gates, alpha, run } = await startHeld({ lease: SHORT_LEASE });
    alpha.child.kill("SIGKILL");
    gates.beta.open();
    await expectAsLocal(run, GATED_RUN);
    expect(hostsOf(run)).toEqual(Array(6).fill("beta"));
  });

  test("that is stopped hands its task back at once", async () => {
    const { gates, alpha, run } = await startHeld({ lease: 3600 });
    alpha.child.kill("SIGTERM");
    await exits(alpha, 0);
    gates.beta.open();
    await expectAsLocal(run, GATED_RUN);
    expect(gates.beta.entered()).toBe(6);
  });

  test("that is frozen and resumed makes a task run twice, and it counts once", async () => {
    const redis = await startRedis();
    const [first, second, last] = [createGate(), createGate(), createGate()];
    const alpha = await startWorker(redis, "alpha", { gate: first, lease: SHORT_LEASE, args: [...PLUGIN, "-v"] });
    const args = [example("iris.arff"), "--resubstitution", ...PLUGIN, "-l", "gated"];
    const run = submit(redis, [...args, "-l", `gated gate=${last.file} as=last`]);
    await until(first.entered);
    const beta = await startWorker(redis, "beta", { gate: second, jobs: 2, args: [...PLUGIN, "-v"] });
    alpha.child.kill("SIGSTOP");
    await until(second.entered);
    // Both now finish the task, before either can have heard of the other's reply.
    run.child.kill("SIGSTOP");
    for (const gate of [first, second]) gate.open();
    alpha.child.kill("SIGCONT");
    for (const worker of [alpha, beta]) await says(worker, "gated: ok");
    run.child.kill("SIGCONT");
    await until(() => endedTasks(run) > 0);
    last.open();
    await exits(run, 0);
    expect(logOf(run).filter((line) => line.includes(" gated, fold 0"))).toHaveLength(1);
  });

  test("keeps the lock of a task that blocks its thread for several leases", async () => {
    const redis = await startRedis();
    const gate = createGate();
    await startWorker(redis, "alpha", { gate, lease: 4, jobs: 2 });
    const run = submit(redis, [example("iris.arff"), "--resubstitution", "-l", "gated", ...PLUGIN]);
    await until(gate.entered);
    const [lock] = await redis.admin.keys("*:lock");
    const token = await redis.admin.get(lock);
    await sleep(8000);
    expect(await redis.admin.get(lock)).toBe(token);
    gate.open();
    await exits(run, 0);
    expect(gate.entered()).toBe(1);
  });

  test("is killed by one task at most three times, and the task beside it does not fail", async () => {
    const redis = await startRedis();
    const gate = createGate();
    const specs = ["-l", "gated", "-l", "killer"];
    const run = submit(redis, [example("iris.arff"), "--resubstitution", ...specs, ...PLUGIN]);
    await says(run, "there is no worker");
    let deaths = 0;
    for (;;) {
      // From the third worker on, the tasks run one after the other.
      if (deaths === 2) gate.open();
      const worker = await startWorker(redis, `w${deaths}`, { gate, jobs: 2, lease: SHORT_LEASE });
      if ((await Promise.race([worker.ended, run.ended])) !== null) break;
      deaths++;
    }
    await exits(run, 1);
    expect(deaths).toBeLessThanOrEqual(3);
    expect(fields(run.outdir, "iris_1.results")).toMatchObject({
      "Status gated 0 0": "ok",
      "Reason killer 0 0": expect.stringMatching(/^\d workers died or fell silent while they had it/),
    });
  });
});

describe.runIf(isAble)("a submitter", () => {
  test("that is killed frees the workers, loses its keys, and resumes with the same command", async () => {
    const { redis, gates, run } = await startHeld({ runArgs: ["--queue-lease", `${SHORT_LEASE}`] });
    gates.beta.open();
    await until(() => endedTasks(run) >= 2);
    run.child.kill("SIGKILL");
    await run.ended;
    // alpha's gate is still shut, so its job goes only if the task is stopped.
    await until(async () => (await redis.admin.keys("mlee:runs*")).length + (await jobKeys(redis)).length === 0);
    gates.alpha.open();
    const again = submit(redis, GATED_RUN, run.outdir);
    await exits(again, 0);
    expect(again.stderr).toMatch(/[2-5] tasks were done before/);
    await expectAsLocal(again, GATED_RUN);
  });

  test("that is silent for longer than its lease, but connected, has no task run twice", async () => {
    const { redis, gates, run } = await startHeld({ runArgs: ["--queue-lease", "5"] });
    // To all others this is the same as a thread that is busy.
    run.child.kill("SIGSTOP");
    gates.beta.open();
    await sleep(7000);
    const [id] = await redis.admin.smembers("mlee:runs");
    expect(JSON.parse(await redis.admin.get(`mlee:runs:${id}`)).demand).toEqual({});
    expect(await redis.admin.keys("*:input:*")).toHaveLength(1);
    const [job] = await redis.admin.keys("mlee:queue:*:*-*-?");
    expect(await redis.admin.pttl(job)).toBeGreaterThan(3000);
    run.child.kill("SIGCONT");
    gates.alpha.open();
    await expectAsLocal(run, GATED_RUN);
    expect(gates.alpha.entered() + gates.beta.entered()).toBe(6);
  });

  test("withdraws its waiting tasks and stops its running ones at Ctrl-C", async () => {
    const { redis, gates, run } = await startHeld({ runArgs: ["--queue-lease", "600"] });
    const other = submit(redis, [...GATED_RUN, "--queue-lease", "600"]);
    const waiting = async () => (await redis.admin.keys("mlee:queue:*:wait")).length;
    await until(waiting);
    other.child.kill("SIGINT");
    await exits(other, 130);
    expect(await waiting()).toBe(0);
    run.child.kill("SIGINT");
    await exits(run, 130);
    expect(await redis.admin.keys("mlee:runs*")).toEqual([]);
    await until(async () => (await jobKeys(redis)).length === 0);
    expect(gates.alpha.entered() + gates.beta.entered()).toBe(2);
  });
});

describe.runIf(isAble)("Redis", () => {
  test.each([
    ["without persistence", []],
    ["with an append-only file", ["--appendonly", "yes", "--appendfsync", "always"]],
  ])("that is killed and restarted %s loses no finished work", async (_, args) => {
    const { redis, gates, run, alpha } = await startHeld({ server: { args } });
    gates.beta.open();
    await until(() => endedTasks(run) >= 2);
    await redis.kill();
    await says(alpha, "lost the connection");
    // This task ends while Redis is away.
    gates.alpha.open();
    await redis.restart();
    await expectAsLocal(run, GATED_RUN);
    expect(endedTasks(run)).toBe(6);
    expect(hostsOf(run)).toContain("alpha");
  });

  test("that is flushed has the tasks and their table sent again", async () => {
    const { redis, gates, run, alpha, beta } = await startHeld();
    await redis.admin.flushall();
    for (const worker of [alpha, beta]) worker.child.kill("SIGKILL");
    gates.alpha.open();
    await startWorker(redis, "gamma");
    await expectAsLocal(run, GATED_RUN);
  });

  test("is left empty if all processes are killed", async () => {
    const redis = await startRedis();
    const gate = createGate();
    const worker = await startWorker(redis, "alpha", { gate, lease: 1.5 });
    const run = submit(redis, [...GATED_RUN, "--queue-lease", "1.5"]);
    await until(gate.entered);
    worker.child.kill("SIGKILL");
    await worker.ended;
    // A key gets its expiry a round trip after BullMQ has made it, and the worker may have died in between.
    const expiries = async () => Promise.all((await redis.admin.keys("*")).map((key) => redis.admin.pttl(key)));
    await until(async () => !(await expiries()).includes(-1));
    run.child.kill("SIGKILL");
    await until(async () => (await redis.admin.dbsize()) === 0);
    expect(await redis.admin.keys("*")).toEqual([]);
  });
});
