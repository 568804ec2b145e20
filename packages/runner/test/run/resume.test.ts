import { runJob } from "@mlee/runner";
import { expect, test } from "vitest";
import { filesOf, registry, run, scratch } from "../experiment.ts";

const inline = { capacity: 1, run: async (job, signal) => runJob(job, registry, signal) };
const request = { learners: ["nb", "c45"], filters: ["resample"] };

test("an abort stops a learner that hangs, and the finished tasks are kept", async () => {
  const [outdir, control] = [scratch(), new AbortController()];
  const onProgress = ({ done }) => done === 2 && control.abort(new Error("enough"));
  const learners = ["unruly act=hang without=0"];
  await expect(run({ learners }, { outdir, signal: control.signal, onProgress })).rejects.toThrow("enough");
  expect(filesOf(outdir)["iris_1.results"].match(/^Status unruly .*: ok$/gm)).toHaveLength(2);
});

test.each([undefined, 600])("with budget %s, a stopped run goes on to the files of a whole one", async (budget) => {
  const [outdir, control] = [scratch(), new AbortController()];
  let finished = 0;
  const onProgress = ({ done }) => {
    finished = done;
    if (done === 2) control.abort();
  };
  const options = { outdir, budget, executor: inline };
  await expect(run(request, { ...options, signal: control.signal, onProgress })).rejects.toThrow("aborted");
  expect(finished).toBeLessThan(6);
  expect((await run(request, options)).tasks).toHaveLength(6 - finished);
  expect(filesOf(outdir)).toEqual(filesOf((await run(request, { executor: inline })).outdir));
});

test("a budget runs learner by learner, and fits each fold's filters once", async () => {
  const steps = [];
  const executor = { capacity: 1, run: (job) => steps.push(job.step.spec.split(" ")[0]) && inline.run(job) };
  const { waiting } = await run(request, { executor, budget: 600 });
  expect([steps.join(" "), waiting]).toEqual(["resample nb resample nb resample nb c45 c45 c45", []]);
});
