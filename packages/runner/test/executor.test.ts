import { runJob } from "@mlee/runner";
import { expect, test } from "vitest";
import { filesOf, localExecutor, registry, run } from "./experiment.ts";

const request = { learners: ["c45", "RandomForest -I 10", "unruly"], filters: ["resample", "resample"] };

test("an executor made from the public exports, and any number of threads, write the same files", async () => {
  const executor = {
    capacity: 1,
    // The copies show that a job and its outcome are plain data.
    run: async (job, signal) => structuredClone(runJob(structuredClone(job), registry, signal)),
    close: async () => {},
  };
  const own = await run(request, { executor });
  expect(own.tasks.map(({ status }) => status)).toEqual(Array(9).fill("ok"));
  for (const options of [{ jobs: 1 }, { jobs: 3 }, { jobs: 2, inlineRegistry: registry }]) {
    const local = await run(request, { executor: localExecutor(options) });
    expect(filesOf(local.outdir)).toEqual(filesOf(own.outdir));
  }
});

test("each task records the machine and the version of Node that ran it", async () => {
  const remote = { host: "far", nodeVersion: "99.1.0" };
  const executor = { capacity: 1, run: async (job) => ({ ...runJob(job, registry), ...remote }) };
  const { outdir } = await run({ learners: ["nb"] }, { executor });
  const results = (await run({ learners: ["c45"] }, { outdir })).read(".results");
  expect(results).toContain("Host nb 0 2: far\nNodeVersion nb 0 2: 99.1.0\n");
  expect(results).toContain(`NodeVersion c45 0 2: ${process.versions.node}\n`);
});
