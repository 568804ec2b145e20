import { type Learner, MleeError } from "@mlee/core-data";
import type { Pipeline } from "@mlee/pipeline";
import { configure, type Job } from "../job.ts";
import type { Given } from "../request/kind.ts";
import { openModelFile } from "./files.ts";
import type { stepFields } from "./request.ts";

const DEFAULT_LEARNER = "auto";

/** The learner and the filters that a request names. */
export async function pipelineOf(job: Job<Given<typeof stepFields>>): Promise<Pipeline> {
  const { learner = DEFAULT_LEARNER, filters = [], setup: file } = job.request;
  if (file === undefined) {
    return {
      filters: filters.map((spec) => configure(job, "filter", spec)),
      learner: configure(job, "learner", learner),
    };
  }
  const saved = await openModelFile(file, job.setup.registry);
  if (saved.kind === "model")
    return { filters: saved.filters.map(({ filter }) => filter), learner: saved.model.learner };
  if (saved.kind === "setup" && saved.algorithm.definition.kind === "learner") {
    return { filters: saved.filters, learner: saved.algorithm as Learner };
  }
  throw new MleeError("input", 'the file holds no learner; "mlee model FILE" shows what it holds', { file });
}
