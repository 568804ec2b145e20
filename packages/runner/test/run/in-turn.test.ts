import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { InTurnExecutor } from "../../src/run/in-turn.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Runs the folds, whose jobs come fold by fold and take these seconds, and returns what happened in order. */
async function eventsOf(secondsBySpec, budget, { folds = 4, cpuShare = 1 } = {}) {
  const events = [];
  const inner = {
    capacity: 2,
    run: ({ step: { spec } }, signal) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(() => {
          events.push(spec);
          resolve({ figures: [["Traintime", cpuShare * secondsBySpec[spec]]] });
        }, 1000 * secondsBySpec[spec]);
        signal.addEventListener("abort", () => {
          clearTimeout(timer);
          reject(signal.reason);
        });
      }),
  };
  const learners = Object.keys(secondsBySpec).map((spec) => ({ role: "learner", label: spec, spec }));
  const plan = { data: { rowCount: 8 }, splits: [...Array(folds).keys()], filters: [], learners };
  const executor = new InTurnExecutor(inner, plan, performance.now() + 1000 * budget, (label) =>
    events.push(`(${label})`),
  );
  const { signal } = new AbortController();
  const jobs = plan.splits.flatMap(() => learners.map((step) => executor.run({ step }, signal)));
  await vi.runAllTimersAsync();
  await Promise.all(jobs);
  return events.join("");
}

test("learners that fit in the time run one after another", async () => {
  expect(await eventsOf({ a: 4, b: 1, c: 0.5 }, 20)).toBe("aaaabbbbcccc");
});

test("one that cannot finish goes behind the others, unless none is waiting", async () => {
  expect(await eventsOf({ a: 11, b: 1, c: 0.5 }, 20)).toBe("(a)bbbbccccaaaa");
  expect(await eventsOf({ a: 1, b: 50 }, 20)).toBe("aaaabbbb");
});

test("so does one whose folds are each short but too many, and it loses none of them", async () => {
  const seconds = { a: 0.9, b: 0.01 };
  expect(await eventsOf(seconds, 3, { folds: 10 })).toBe("a(a)abbbbbbbbbbaaaaaaaa");
  // A program that waits for another machine uses no CPU time here.
  expect(await eventsOf(seconds, 3, { folds: 10, cpuShare: 0 })).toBe("aaa(a)abbbbbbbbbbaaaaaa");
  expect(await eventsOf(seconds, 5, { folds: 10 })).toBe("aaaaaaaaaabbbbbbbbbb");
});
