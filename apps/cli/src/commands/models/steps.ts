// The learner and the filters that a command is to use.

import { type Learner, MleeError, type Registry, type Saved } from "@mlee/core-data";
import type { Pipeline } from "@mlee/runner/internal/pipeline";
import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, specOption } from "../../flag-values.ts";
import { configure } from "../../setup/configure.ts";
import { openModelFile } from "./files.ts";

export interface StepFlags {
  readonly learner?: string;
  readonly filter?: readonly string[];
  readonly setup?: string;
}

function onlyLearner(spec: string, earlier: string | undefined): string {
  if (earlier === undefined) return spec;
  throw new InvalidArgumentError('A model has one learner; "mlee run" compares several.');
}

export function addStepOptions(command: Command): Command {
  const setup = new Option("--setup <file>", "take the learner and the filters from a saved set-up or model");
  return command
    .addOption(
      specOption("learner", "-l, --learner", 'the learner, as in "knn k=5"; "mlee list" shows them all').argParser(
        onlyLearner,
      ),
    )
    .addOption(
      specOption("filter", "-p, --filter", "a filter to fit before the learner (repeatable)").argParser(collect),
    )
    .addOption(setup.conflicts(["learner", "filter"]));
}

function stepsIn(saved: Saved, file: string): Pipeline {
  if (saved.kind === "model")
    return { filters: saved.filters.map(({ filter }) => filter), learner: saved.model.learner };
  if (saved.kind === "setup" && saved.algorithm.definition.kind === "learner") {
    return { filters: saved.filters, learner: saved.algorithm as Learner };
  }
  throw new MleeError("input", 'the file holds no learner; "mlee model FILE" shows what it holds', { file });
}

export async function chooseSteps(registry: Registry, { learner, filter = [], setup }: StepFlags): Promise<Pipeline> {
  if (setup !== undefined) return stepsIn(await openModelFile(setup, registry), setup);
  if (learner === undefined) {
    throw new MleeError(
      "usage",
      'choose a learner, as in -l c45, or a saved set-up with --setup; "mlee list" shows them',
    );
  }
  return {
    filters: filter.map((spec) => configure(registry, "filter", spec)),
    learner: configure(registry, "learner", learner),
  };
}
