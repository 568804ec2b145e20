import { classesOf, type Dataset, targetOf } from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import type { Population } from "./population.ts";
import type { Estimation, Split } from "./split.ts";

/** Why a class with fewer than `least` rows is a problem for this method. */
function rarityOf(estimation: Estimation): { least: number; effect: string } | undefined {
  const { method } = estimation;
  if (method === "resubstitution") return undefined;
  if (method === "loo") return { least: 2, effect: "none is left to learn from when it is tested" };
  if (method === "bootstrap") return { least: 2, effect: "it cannot be both learnt and tested" };
  if (method !== "holdout")
    return { least: estimation.folds, effect: `some of the ${estimation.folds} folds test none` };
  const least = Math.ceil(1 / Math.min(estimation.fraction, 1 - estimation.fraction) - 1e-9);
  return { least, effect: "the training or the test rows may have none" };
}

function classNotes(data: Dataset, estimation: Estimation, { strata }: Population): string[] {
  const classes = classesOf(data).map((label, code) => ({ label: quote(label), count: strata[code].length }));
  const present = classes.filter(({ count }) => count > 0);
  if (present.length === 1) {
    const effect = "always guessing it is never wrong, so the error says nothing, and kappa and AUC are undefined";
    return [`only one class, ${present[0].label}, occurs in the data: ${effect}`];
  }
  const rarity = rarityOf(estimation);
  const rare = present.filter(({ count }) => count < (rarity?.least ?? 0));
  if (rarity === undefined || rare.length === 0) return [];
  const listed = listOf(rare.map(({ label, count }) => `${label} (${countOf(count, "row")})`));
  return [`${rare.length === 1 ? `class ${listed} is` : `classes ${listed} are`} so rare that ${rarity.effect}`];
}

/** What a user should know about how these rows are split. */
export function notesOn(
  data: Dataset,
  estimation: Estimation,
  population: Population,
  groupIds: Int32Array | undefined,
): string[] {
  const notes = classNotes(data, estimation, population);
  const unlabelled = data.rowCount - population.rows.length;
  if (unlabelled > 0) {
    const rows = `${countOf(unlabelled, "row")} with a missing target (${quote(targetOf(data).name)})`;
    const rest = countOf(population.rows.length, "labelled row");
    notes.push(`${rows} ${unlabelled === 1 ? "is" : "are"} left out of training and scoring, which use ${rest}`);
  }
  if (estimation.method === "resubstitution") {
    notes.push("resubstitution tests on the training rows, so it understates the error on new rows");
  } else if (groupIds !== undefined) {
    const ungrouped = population.rows.filter((row) => groupIds[row] < 0).length;
    if (ungrouped > 0) notes.push(`the group is missing in ${countOf(ungrouped, "row")}; each is a group of its own`);
  }
  return notes;
}

/** What a user should know about splits that test the latest or, without `times`, the last rows. */
export function forwardNotes(
  data: Dataset,
  estimation: Estimation,
  { rows, stratumOf }: Population,
  splits: readonly Split[],
  times: Float64Array | undefined,
): string[] {
  const notes: string[] = [];
  const timeless = times === undefined ? 0 : rows.filter((row) => !Number.isFinite(times[row])).length;
  if (timeless > 0) notes.push(`left out ${countOf(timeless, "row")} without a time, from training and from scoring`);
  if (estimation.method === "cv" && splits.length < estimation.folds) {
    notes.push(`the times allow only ${countOf(splits.length, "fold")}, not ${estimation.folds}`);
  }
  const unseen = new Set<number>();
  for (const { train = rows, test } of splits) {
    const isTrained = new Uint8Array(classesOf(data).length);
    for (const row of train) isTrained[stratumOf[row]] = 1;
    for (const row of test) if (isTrained[stratumOf[row]] === 0) unseen.add(stratumOf[row]);
  }
  const labels = [...unseen].map((code) => quote(classesOf(data)[code]));
  if (labels.length > 0) notes.push(`${listOf(labels)} must be predicted before any earlier row has that class`);
  return notes;
}
