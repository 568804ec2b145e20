import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { TaskGate } from "../../src/work/task-gate.ts";

test("a task that runs alone waits for those before it and holds up those after it, even if it fails", async () => {
  const gate = new TaskGate();
  const events = [];
  const run = (name) =>
    gate.run(name === "alone", async () => {
      events.push(`+${name}`);
      await nextTurn();
      events.push(`-${name}`);
      if (name === "alone") throw new Error(name);
    });
  await Promise.allSettled(["a", "b", "alone", "c", "d"].map(run));
  expect(events.join(" ")).toBe("+a +b -a -b +alone -alone +c +d -c -d");
});
