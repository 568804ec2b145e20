import { briefSpec, parseSpec, type Registry, unlessMleeError } from "@mlee/core-data";
import type { ExperimentResult } from "@mlee/runner";
import { trainRequest } from "../models/request.ts";
import { commandOf } from "../request/kind.ts";
import { UNKNOWN_FILE } from "./from-results.ts";
import type { ExperimentRequest } from "./request.ts";
import { labelOf } from "./stored-request.ts";

/**
 * The command that trains an experiment's best learner on the whole table. `request` is the stored one. There is none for
 * a table without a file, nor for an interface program, which has no model to save.
 */
export function trainCommand(
  request: ExperimentRequest,
  { name, target, learners }: ExperimentResult,
  registry: Registry,
): string | undefined {
  const best = learners.find(({ rank }) => rank === 1);
  const spec = request.learners?.find((each) => labelOf(each) === best?.label);
  if (spec === undefined || request.data === UNKNOWN_FILE) return undefined;
  const brief = (kind: "learner" | "filter", each: string): string =>
    briefSpec(parseSpec(registry, kind, each).algorithm);
  const { seed, raw, splits } = request;
  return unlessMleeError(() =>
    commandOf(trainRequest, {
      ...request,
      target,
      raw: raw || splits === "weka",
      filters: request.filters?.map((filter) => brief("filter", filter)),
      learner: brief("learner", spec),
      output: `${name.replace(/_[^_]*$/, "")}.mlee`,
      seed: seed === "norand" ? undefined : seed,
      test: undefined,
    }),
  );
}
