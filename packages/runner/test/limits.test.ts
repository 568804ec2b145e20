import { describe, expect, test } from "vitest";
import { localExecutor, run } from "./experiment.ts";

describe("a learner that goes wrong in one fold costs only that task", () => {
  test.each([
    ["throw", "failed", /thrown on request/],
    ["exit", "failed", /its thread ended.*3/],
    ["hang", "timeout", /-t raises the limit/],
    ["sleep", "timeout", /by the clock/],
    ["flood", "failed", /printed more than 16 MB/],
  ])("%s", async (act, status, reason) => {
    const cpuLimit = status === "timeout" ? 1 : 0;
    const ran = await run({ learners: [`unruly act=${act} without=0`, "nb"] }, { cpuLimit });
    const fold = ran.plan.splits.findIndex(({ test }) => test.includes(0));
    expect(ran.tasks.filter((task) => task.status !== "ok")).toMatchObject([
      { label: "unruly", fold, status, reason: expect.stringMatching(reason) },
    ]);
    expect(ran.failedTasks).toBe(1);
    expect(ran.learners.map(({ label, rank, foldsDone }) => [label, rank, foldsDone])).toEqual([
      ["nb", 1, 3],
      ["unruly", undefined, 2],
    ]);
    expect(ran.read(".stats")).not.toContain("Error unruly:");
  });
});

test("too few predictions fail the task", async () => {
  const { tasks } = await run({ learners: ["unruly act=short"] }, { executor: localExecutor({ jobs: 1 }) });
  expect(tasks[0].reason).toMatch(/returned 3 numbers, expected 150/);
});
