import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { taskFields } from "@mlee/jobs";
import { applyFilter, chooseTarget, removeAttributes, shownTable, type Workspace } from "@mlee/jobs/steps";
import { z } from "zod";
import { defineJob, type JobOutput } from "../../operation.ts";
import { inputsFrom } from "../../requests.ts";

function changed(workspace: Workspace): JobOutput<undefined> {
  if (shownTable(workspace).target !== undefined) return { view: undefined, workspace };
  throw new MleeError("usage", "that would leave the table without a target; choose another target first");
}

export const chooseTargetJob = defineJob({
  page: "data",
  input: z.object({ name: z.string(), ...inputsFrom(taskFields, "task") }),
  title: ({ name }) => `Making ${name} the target`,
  run: ({ name, task }, { registry, workspace }) => changed(chooseTarget(registry, workspace(), name, task)),
});

export const removeAttributesJob = defineJob({
  page: "data",
  input: z.object({ names: z.array(z.string()).min(1) }),
  title: ({ names }) => `Removing ${countOf(names.length, "attribute")}`,
  run: ({ names }, { registry, workspace }) => changed(removeAttributes(registry, workspace(), [...new Set(names)])),
});

export const applyFilterJob = defineJob({
  page: "data",
  input: z.object({ spec: z.string() }),
  title: ({ spec }) => `Applying ${spec}`,
  run: ({ spec }, { registry, workspace }) => changed(applyFilter(registry, workspace(), spec)),
});
