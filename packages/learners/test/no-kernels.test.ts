import { afterAll, expect, test, vi } from "vitest";
import * as withKernels from "../src/index.ts";
import { noisyTable } from "./trees/tables.ts";

const shape = { seed: 1, rowCount: 700, classCount: 3 };
const numbers = noisyTable(shape);
const mixed = noisyTable({ ...shape, labelCounts: [4], missing: 0.05 });
const cases = [
  ["c45", {}, mixed],
  ["forest", { size: 3 }, numbers],
  ["reptree", {}, numbers],
];

const probabilitiesBy = (learners) =>
  cases.map(([name, options, data]) => learners[name](options).fit(data).predict(data).probabilities);

afterAll(() => vi.restoreAllMocks());

test("where WebAssembly is refused, the trees give the same probabilities, and gbm and nb say what they need", async () => {
  const fast = probabilitiesBy(withKernels);
  vi.resetModules();
  const compile = vi.spyOn(WebAssembly, "Module").mockImplementation(
    class {
      constructor() {
        throw new Error("refused");
      }
    },
  );
  const without = await import("../src/index.ts");
  expect(probabilitiesBy(without)).toEqual(fast);
  for (const name of ["gbm", "nb"]) expect(() => without[name]().fit(mixed)).toThrow(`${name} needs WebAssembly`);
  // Each of the three kernels asks once.
  expect(compile).toHaveBeenCalledTimes(3);
});
