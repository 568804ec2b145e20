// Which learners of different experiments are the same one.
import { basename, dirname, resolve } from "node:path";
import { listOf } from "@mlee/core-data/text";
import type { ExperimentRecord, LearnerRecord } from "../record/record.ts";

export type ColumnOf = (record: ExperimentRecord, learner: LearnerRecord) => string;

/** Equal for experiments on the same cells. Files that mlee did not write have no hash, and so stand alone. */
export function dataKey({ setup, prefix }: ExperimentRecord): string {
  return setup.DataHash ?? prefix;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups.values()];
}

export function folderName({ prefix }: ExperimentRecord): string {
  return basename(resolve(dirname(prefix)));
}

/** `wanted`, or with a number after it if that is taken. It is taken from then on. */
export function claimName(wanted: string, taken: Set<string>, mark = "#"): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = wanted + mark + number;
  taken.add(name);
  return name;
}

function variantOf(record: ExperimentRecord, { label, spec }: LearnerRecord): string {
  return JSON.stringify([label, spec, record.setup.Preprocessing]);
}

/** A label is one column, unless it stands for different options or preprocessing on one data set: then each is `label@folder`. */
export function nameColumns(records: readonly ExperimentRecord[], notes: string[]): ColumnOf {
  const uses = records.flatMap((record) =>
    record.learners.map((learner) => ({ record, label: learner.label, variant: variantOf(record, learner) })),
  );
  const taken = new Set(uses.map(({ label }) => label));
  const names = new Map<string, string>();
  const varying: string[] = [];
  for (const same of groupBy(uses, ({ label }) => label)) {
    const variants = groupBy(same, ({ variant }) => variant);
    if (variants.length === 1) continue;
    const { label } = same[0];
    const byData = groupBy(same, ({ record }) => dataKey(record));
    if (byData.every((group) => group.every(({ variant }) => variant === group[0].variant))) {
      varying.push(label);
      continue;
    }
    const own = variants.map(([{ record }]) => claimName(`${label}@${folderName(record).replace(/\s/g, "_")}`, taken));
    for (const [at, [{ variant }]] of variants.entries()) names.set(variant, own[at]);
    notes.push(`${label} ran with different options or preprocessing, and is shown as ${listOf(own)}.`);
  }
  if (varying.length > 0) notes.push(`The options or preprocessing of ${listOf(varying)} differ between data sets.`);
  return (record, learner) => names.get(variantOf(record, learner)) ?? learner.label;
}
