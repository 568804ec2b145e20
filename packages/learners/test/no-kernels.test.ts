import { expect, onTestFinished, test, vi } from "vitest";
import { c45, forest, gbm, nb, stump } from "../src/index.ts";
import { noisyTable } from "./trees/tables.ts";

test.each(Object.entries({ c45, forest, gbm, nb, stump }))(
  "where WebAssembly is refused, %s says that it needs it",
  (_, learner) => {
    const data = noisyTable({ seed: 1, rowCount: 700, classCount: 3, labelCounts: [4], missing: 0.05 });
    onTestFinished(() => vi.restoreAllMocks());
    vi.spyOn(WebAssembly, "Module").mockImplementation(
      class {
        constructor() {
          throw new Error("refused");
        }
      },
    );
    expect(() => learner().fit(data).predict(data)).toThrow("needs WebAssembly");
  },
);
