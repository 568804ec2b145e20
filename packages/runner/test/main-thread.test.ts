import { createRegistry, fromRows } from "@mlee/core-data";
import { majority } from "@mlee/learners";
import { expect, onTestFinished, test, vi } from "vitest";
import { MainThread } from "../src/local/main-thread.ts";

/** How many of so many tasks end before threads are asked for, on a clock by which each takes a tenth of a second. */
function tasksBeforeThreads(tasks) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => vi.restoreAllMocks());
  const table = fromRows([{ name: "y", type: "numeric" }], [[1], [2]], { target: "y" });
  const startThreads = vi.fn();
  const main = new MainThread(createRegistry([majority]), startThreads);
  const job = {
    get step() {
      now = 100 * (tasks - main.tasksLeft + 1);
      return { role: "learner", spec: "majority" };
    },
    fold: { train: table, test: table },
    stream: "1",
    cpuLimit: 0,
  };
  for (main.tasksLeft = tasks; main.tasksLeft > 0 && startThreads.mock.calls.length === 0; main.tasksLeft--) {
    expect(main.run(job).status).toBe("ok");
  }
  return tasks - main.tasksLeft;
}

test("threads start after 0.3 s of work, unless the run is nearly over", () => {
  expect([tasksBeforeThreads(20), tasksBeforeThreads(6)]).toEqual([4, 6]);
});
