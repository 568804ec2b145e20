import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { byLearner } from "../../src/run/budget.ts";
import { inLanes } from "../../src/run/lanes.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Runs learners whose tasks take these seconds, two at a time, and returns what happened in order. */
async function eventsOf(secondsByLabel, budget, { folds = 4, cpuShare = 1 } = {}) {
  const events = [];
  const run = {
    plan: { learners: Object.keys(secondsByLabel).map((label) => ({ label })) },
    dueSplits: () => [...Array(folds).keys()],
    landmarkWork: () => [],
    withFold: (_, use) => use(),
    runLearner: ({ label }, _at, _fold, signal) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(() => {
          events.push(label);
          resolve({ figures: [["Traintime", cpuShare * secondsByLabel[label]]] });
        }, 1000 * secondsByLabel[label]);
        signal.addEventListener("abort", () => {
          clearTimeout(timer);
          reject(signal.reason);
        });
      }),
  };
  const slots = () => 2;
  const { signal } = new AbortController();
  const onPostponed = (label) => events.push(`(${label})`);
  const done = inLanes(
    byLearner(run, { deadline: performance.now() + 1000 * budget, slots, signal, onPostponed }),
    slots,
  );
  await vi.runAllTimersAsync();
  await done;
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
