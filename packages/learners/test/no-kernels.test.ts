import { afterAll, expect, test, vi } from "vitest";
import * as withKernels from "../src/index.ts";
import { noisyTable } from "./trees/tables.ts";

const shape = { seed: 1, rowCount: 700, classCount: 3 };
const numbers = noisyTable(shape);
const mixed = noisyTable({ ...shape, labelCounts: [4], missing: 0.05 });
const cases = [
  ["gbm", { rounds: 6, maxLeaves: 8, minLeaf: 5, trim: 0.3, earlyStopping: "on" }, mixed],
  ["c45", {}, mixed],
  ["forest", { size: 3 }, numbers],
  ["reptree", {}, numbers],
  ["nb", {}, mixed],
];

const probabilitiesBy = (learners) =>
  cases.map(([name, options, data]) => learners[name](options).fit(data).predict(data).probabilities);

afterAll(() => vi.restoreAllMocks());

test("where WebAssembly is refused, the plain code gives the kernels' probabilities to the last bit", async () => {
  const fast = probabilitiesBy(withKernels);
  vi.resetModules();
  const compile = vi.spyOn(WebAssembly, "Module").mockImplementation(
    class {
      constructor() {
        throw new Error("refused");
      }
    },
  );
  expect(probabilitiesBy(await import("../src/index.ts"))).toEqual(fast);
  // Each of the three kernels asks once.
  expect(compile).toHaveBeenCalledTimes(3);
});
