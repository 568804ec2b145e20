// BullMQ's keys, with no heartbeat or submitter to look after them.
import { Worker } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { prolong } from "../../src/redis/expiry.ts";
import { Queues } from "../../src/submit/queues.ts";
import { startConsumer } from "../../src/work/consumer.ts";
import { hasRedis, startRedis, until } from "../redis-server.ts";

const HOUR = 3_600_000;
const placed = { queue: "q", jobId: "run-0-0" };

async function withJob() {
  const { admin } = await startRedis();
  const queues = new Queues(admin, HOUR);
  await queues.add(placed, { task: 0 });
  return { admin, queues };
}

describe.runIf(hasRedis)("a key", () => {
  test("has its expiry set or put off, but never brought forward", async () => {
    const { admin } = await startRedis();
    await Promise.all([admin.set("lasting", ""), admin.setex("soon", 600, ""), admin.setex("late", 7200, "")]);
    const keys = ["lasting", "soon", "late", "absent"];
    await prolong(admin, keys, HOUR);
    const hours = await Promise.all(keys.map(async (key) => Math.max(0, Math.round((await admin.pttl(key)) / HOUR))));
    expect(hours).toEqual([1, 1, 2, 0]);
  });

  test("that BullMQ makes for a running job gets an expiry without a beat", async () => {
    const { admin } = await withJob();
    const errors = [];
    const consumer = startConsumer({
      ...{ redis: admin, queue: "q", slots: 1, lease: HOUR, beat: 200 },
      process: () => new Promise(() => {}),
      onError: (error) => errors.push(error),
    });
    onTestFinished(() => consumer.close(true));
    for (const part of ["active", "stalled"]) await until(async () => (await admin.pttl(`mlee:queue:q:${part}`)) > 0);
    expect(errors).toEqual([]);
  });

  test("of a job that is withdrawn while locked holds no task for the next worker", async () => {
    const { admin, queues } = await withJob();
    const holder = new Worker("q", null, { connection: admin, prefix: "mlee:queue", lockDuration: HOUR });
    onTestFinished(() => holder.close(true));
    expect((await holder.getNextJob("token")).data).toEqual({ task: 0 });
    await queues.remove(placed);
    await admin.unlink("mlee:queue:q:run-0-0:lock");
    await admin.lmove("mlee:queue:q:active", "mlee:queue:q:wait", "LEFT", "RIGHT");
    const again = await holder.getNextJob("another token");
    expect([again.id, again.data]).toEqual([placed.jobId, {}]);
  });
});
