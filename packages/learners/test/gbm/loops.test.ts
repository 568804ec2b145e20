import { expect, test, vi } from "vitest";
import * as loops from "../../src/gbm/loops.ts";
import { gbm } from "../../src/index.ts";
import { noisyTable } from "../trees/tables.ts";
import { plainLoops } from "./plain-loops.ts";

vi.mock("../../src/gbm/loops.ts", { spy: true });

test("the kernel gives the plain loops' model, to the last bit", () => {
  const data = noisyTable({ seed: 1, rowCount: 700, classCount: 3, labelCounts: [4], missing: 0.05 });
  const learner = gbm({ rounds: 6, maxLeaves: 8, minLeaf: 5, trim: 0.3, earlyStopping: "on" });
  const { state } = learner.fit(data);
  loops.kernelLoops.mockReturnValueOnce(plainLoops);
  expect(learner.fit(data).state).toEqual(state);
  expect(loops.kernelLoops).toHaveLastReturnedWith(plainLoops);
});

test("a table beyond the kernel's addresses is refused", () => {
  expect(() => loops.kernelLoops(3 * 2 ** 30)).toThrow("gbm would need 3.0 GB of working memory, and can address 2 GB");
});
