// An executor and its workers in this process, with a real Redis between them.
import { pathToFileURL } from "node:url";
import { createDataset, createRandom, selectRows } from "@mlee/core-data";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { createQueueExecutor, startWorker } from "../src/index.ts";
import { encodeOutcome } from "../src/wire/outcome.ts";
import { createGate } from "./gate.ts";
import { gatedPlugin, hasRedis, startRedis, until } from "./redis-server.ts";

const MEGABYTE = 2 ** 20;
const common = { modules: [pathToFileURL(gatedPlugin).href], version: "1.0.0" };

/** 9 bytes a row in Redis, and 12 in memory. */
function tableOf(rowCount, seed = 1) {
  const random = createRandom(seed);
  return createDataset({
    attributes: [
      { name: "x", type: "numeric" },
      { name: "class", type: "nominal", values: ["a", "b"] },
    ],
    columns: [
      { kind: "numbers", values: Float64Array.from({ length: rowCount }, () => random.next()) },
      { kind: "codes", values: Int32Array.from({ length: rowCount }, (_, row) => row % 2) },
    ],
    target: "class",
  });
}

const smallFold = (table = tableOf(4)) => ({ train: selectRows(table, [0, 1]), test: selectRows(table, [2, 3]) });
const behind = (gate) => ({ step: { role: "learner", spec: `gated gate=${JSON.stringify(gate.file)}` } });

async function workerOn({ url }, options) {
  const worker = await startWorker({ ...common, url, jobs: 1, host: "alpha", ...options });
  onTestFinished(() => worker.close());
  return worker;
}

async function executorOn({ url }, options) {
  const notes = [];
  const executor = await createQueueExecutor({ ...common, url, onNote: (note) => notes.push(note), ...options });
  onTestFinished(() => executor.close());
  const run = (job, signal = new AbortController().signal) =>
    executor.run(
      { step: { role: "learner", spec: "gated" }, fold: smallFold(), stream: "s", cpuLimit: 0, ...job },
      signal,
    );
  return { executor, notes, run };
}

async function traffic({ admin }) {
  const stats = await admin.info("stats");
  const megabytes = (way) => Number(new RegExp(`total_net_${way}_bytes:(\\d+)`).exec(stats)[1]) / MEGABYTE;
  return { stored: megabytes("input"), fetched: megabytes("output") };
}

describe.runIf(hasRedis)("data", () => {
  test("a table travels once to a worker, also for a later run, and nothing in Redis is large", async () => {
    // Redis itself refuses any value of more than a megabyte.
    const redis = await startRedis({ args: ["--proto-max-bulk-len", "1mb"] });
    await workerOn(redis, { jobs: 2 });
    const size = (9 * 500_000) / MEGABYTE;
    for (const runs of [1, 2]) {
      const { run, executor } = await executorOn(redis);
      const table = tableOf(500_000);
      for (let round = 0; round < 2; round++) {
        const folds = [smallFold(table), smallFold(table), smallFold(table)];
        for (const { status } of await Promise.all(folds.map((fold) => run({ fold })))) expect(status).toBe("ok");
        for (const fold of folds) executor.release(fold);
      }
      const { stored, fetched } = await traffic(redis);
      expect([Math.floor(stored / size), Math.floor(fetched / size)]).toEqual([runs, 1]);
    }
    const { run, executor } = await executorOn(redis);
    const table = tableOf(300_000);
    const reversed = selectRows(
      table,
      Int32Array.from({ length: 300_000 }, (_, row) => 299_999 - row),
    );
    const { predictions } = await run({ fold: { train: reversed, test: reversed } });
    expect(predictions.probabilities).toHaveLength(600_000);
    expect(await redis.admin.keys("*:outcome:*")).toEqual([]);
    await executor.close();
  });

  test("the cache drops the table that was used longest ago, and keeps one that is too large for it", async () => {
    const redis = await startRedis();
    const notes = [];
    await workerOn(redis, { cache: 3, onNote: (note) => notes.push(note) });
    const { run } = await executorOn(redis);
    const tables = { a: tableOf(100_000, 1), b: tableOf(100_000, 2), c: tableOf(100_000, 3), L: tableOf(300_000) };
    let fetches = "";
    for (const name of "abacabLLa") {
      const before = await traffic(redis);
      await run({ fold: smallFold(tables[name]) });
      fetches += (await traffic(redis)).fetched - before.fetched > 0.8 ? name : "-";
    }
    expect(fetches).toBe("ab-c-bL-a");
    expect(notes).toEqual(['the table "data" is larger than the cache, and is kept alone']);
  });

  test("a table that has changed in Redis is sent again", async () => {
    const redis = await startRedis();
    const first = await workerOn(redis);
    const { run } = await executorOn(redis);
    const fold = smallFold();
    const { predictions } = await run({ fold });
    await first.close();
    const [key] = await redis.admin.keys("*:input:*");
    await redis.admin.hset(key, 0, "other bytes");
    await workerOn(redis, { host: "beta" });
    expect(await run({ fold })).toMatchObject({ host: "beta", predictions });
  });

  test("a malformed table, spec or job fails with a reason, and the worker goes on", async () => {
    const redis = await startRedis();
    await workerOn(redis);
    const { run } = await executorOn(redis);
    const table = tableOf(4);
    table.columns[1].values[0] = 7;
    expect((await run({ fold: smallFold(table) })).reason).toMatch(/table .* malformed: the cells of "class"/);
    expect((await run({ cpuLimit: -1 })).reason).toMatch(/task .* malformed: cpuLimit/);
    expect((await run({ step: { role: "learner", spec: "./gated.js" } })).reason).toContain("there is no learner");
    const [inventory] = await redis.admin.keys("mlee:inventories:*");
    const queue = new Queue(inventory.split(":")[2], { connection: redis.admin, prefix: "mlee:queue" });
    await queue.add("task", { nonsense: true });
    await queue.close();
    expect((await run()).status).toBe("ok");
  });

  test("a malformed reply or outcome is a failed task", async () => {
    const redis = await startRedis();
    await workerOn(redis);
    const { run } = await executorOn(redis);
    const [id] = await redis.admin.smembers("mlee:runs");
    const short = { status: "ok", figures: [], predictions: { values: Float64Array.of(0) } };
    const sound = {
      kind: "outcome",
      run: id,
      delivery: 0,
      worker: id,
      host: "mock",
      nodeVersion: "22.1.0",
      milliseconds: 1,
    };
    const cases = [
      [{ outcome: Buffer.from(encodeOutcome(short)).toString("base64") }, "expected 2 predictions, found 1"],
      [{ outcome: "AAAA" }, "cannot be decoded"],
      [{ outcome: "", host: "a\nError c45: 0" }, "malformed: host"],
    ];
    const gate = createGate();
    for (const [task, [change, reason]] of cases.entries()) {
      const outcome = run(behind(gate));
      await redis.admin.rpush(`mlee:runs:${id}:inbox`, "no JSON", JSON.stringify({ ...sound, task, ...change }));
      expect(await outcome).toEqual({ status: "failed", reason: expect.stringContaining(reason), figures: [] });
    }
  });
});

describe.runIf(hasRedis)("workers", () => {
  test("one of another version is named and gets no tasks", async () => {
    const redis = await startRedis();
    await workerOn(redis, { host: "old", version: "0.9.0" });
    const { run, notes } = await executorOn(redis);
    const outcome = run();
    await until(() => notes.length === 2);
    expect(notes[0]).toMatch(/^worker old gets no tasks: it has version 0\.9\.0, and this is 1\.0\.0/);
    expect(notes[1]).toMatch(/^there is no worker for this run/);
    await workerOn(redis, { host: "new" });
    expect((await outcome).host).toBe("new");
  });

  test("a run with a backlog leaves a later run its half of the slots", async () => {
    const redis = await startRedis();
    await workerOn(redis, { jobs: 2 });
    const [early, late] = [await executorOn(redis), await executorOn(redis)];
    const [first, backlog, rival] = [createGate(), createGate(), createGate()];
    const tasks = [first, first, ...Array(10).fill(backlog)].map((gate) => early.run(behind(gate)));
    await until(() => first.entered() === 2);
    // Each learns of the other at its next beat, and until then may fill the queue as if it were alone.
    tasks.push(late.run(behind(rival)));
    await until(() => early.executor.capacity === 1 && late.executor.capacity === 1);
    tasks.push(...Array.from({ length: 9 }, () => late.run(behind(rival))));
    first.open();
    await until(() => backlog.entered() + rival.entered() === 2);
    expect([backlog.entered(), rival.entered()]).toEqual([1, 1]);
    await until(() => late.executor.workers[0].running.length === 1);
    expect(late.executor.workers).toEqual([{ host: "alpha", slots: 2, running: ["gated"], done: 0 }]);
    for (const gate of [backlog, rival]) gate.open();
    for (const { status } of await Promise.all(tasks)) expect(status).toBe("ok");
  });

  test("an aborted job frees its slot, and the executor goes on", async () => {
    const redis = await startRedis();
    await workerOn(redis);
    const { run } = await executorOn(redis);
    const [gate, control] = [createGate(), new AbortController()];
    const aborted = run(behind(gate), control.signal);
    await until(gate.entered);
    control.abort(new Error("enough"));
    await expect(aborted).rejects.toThrow("enough");
    expect((await run()).status).toBe("ok");
  });
});

describe.runIf(hasRedis)("the server", () => {
  test("may not evict keys", async () => {
    const redis = await startRedis({ args: ["--maxmemory-policy", "allkeys-lru"] });
    await executorOn(redis);
    await redis.admin.config("SET", "maxmemory", "100mb");
    for (const start of [executorOn, workerOn]) {
      await expect(start(redis)).rejects.toThrow(/maxmemory-policy is allkeys-lru.*set it to noeviction/);
    }
  });

  test("ends a run whose table it has no room for, and serves the next", async () => {
    const redis = await startRedis({ args: ["--maxmemory", "6mb"] });
    await workerOn(redis);
    const { run, executor } = await executorOn(redis);
    await expect(run({ fold: smallFold(tableOf(1_000_000)) })).rejects.toThrow("out of memory; raise its maxmemory");
    await executor.close();
    expect(await redis.admin.keys("mlee:runs:*")).toEqual([]);
    await until(async () => /lazyfree_pending_objects:0/.test(await redis.admin.info("memory")));
    expect((await (await executorOn(redis)).run()).status).toBe("ok");
  });

  test.each([
    ["READONLY", []],
    ["MASTERDOWN", ["--replica-serve-stale-data", "no"]],
  ])("is waited for while it is a replica that answers %s", async (code, args) => {
    const [redis, gone] = [await startRedis({ args }), await startRedis()];
    await gone.kill();
    const workerNotes = [];
    await workerOn(redis, { lease: 2, onNote: (note) => workerNotes.push(note) });
    const { run, notes } = await executorOn(redis, { lease: 2 });
    const gate = createGate();
    const tasks = [run(behind(gate)), run()];
    await until(gate.entered);
    await redis.admin.replicaof("127.0.0.1", gone.port);
    gate.open();
    tasks.push(run({ fold: smallFold(tableOf(10)) }));
    await expect(executorOn(redis)).rejects.toThrow(/READONLY.*address of the primary/);
    await until(() => notes.at(-1).includes("does not answer"));
    expect(await redis.admin.info("errorstats")).toContain(code);
    await redis.admin.replicaof("NO", "ONE");
    for (const outcome of await Promise.all(tasks)) {
      expect(outcome).toMatchObject({ status: "ok", host: "alpha", nodeVersion: process.versions.node });
    }
    await until(() => workerNotes.length >= 2);
    expect(workerNotes).toEqual([
      expect.stringMatching(/^lost the connection/),
      expect.stringMatching(/answers again$/),
    ]);
  });

  test("is waited for while it copies an empty primary and takes its place", async () => {
    const [redis, primary] = [await startRedis(), await startRedis({ args: ["--repl-diskless-sync-delay", "0"] })];
    await workerOn(redis, { lease: 2 });
    const { run } = await executorOn(redis, { lease: 2 });
    const gate = createGate();
    const tasks = [run(behind(gate)), run()];
    await until(gate.entered);
    await redis.admin.replicaof("127.0.0.1", primary.port);
    await until(async () => (await redis.admin.info("replication")).includes("master_link_status:up"));
    gate.open();
    await redis.admin.replicaof("NO", "ONE");
    for (const { status } of await Promise.all(tasks)) expect(status).toBe("ok");
  });

  test("is given up on if it freezes", async () => {
    const redis = await startRedis();
    const { run, notes } = await executorOn(redis, { wait: 1, lease: 2 });
    redis.signal("SIGSTOP");
    await expect(run()).rejects.toThrow(/^Redis at \S+ does not answer, after 1 second/);
    expect(notes.at(-1)).toMatch(/does not answer; check that it runs\. Waiting for up to 1 second\./);
  });
});
