// The names of an experiment's files. `prefix` is the output folder joined with `STEM_SEED`.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { MleeError, messageOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { decodeText } from "@mlee/formats/encoding";

/** One split of an experiment. Both numbers count from 0. */
export interface FoldId {
  readonly repeat: number;
  readonly fold: number;
}

const LABEL = /^[\p{L}\p{N}_][\p{L}\p{N}_.+=@,-]*$/u;
const MAX_LABEL_BYTES = 100;

/** A label is part of file names and one word of a result line, so it must be safe as both. */
export function checkLabel(label: string): void {
  if (LABEL.test(label) && !/^\d+$/.test(label) && Buffer.byteLength(label) <= MAX_LABEL_BYTES) return;
  const rule = `up to ${MAX_LABEL_BYTES} letters, digits and _ . + = @ , - that start with a letter or digit and are not digits alone`;
  throw new MleeError("usage", `${quote(label)} cannot be a learner's label; use ${rule}`);
}

/** `3` in the first repetition, `1-3` in the second. */
export function foldName({ repeat, fold }: FoldId): string {
  return repeat === 0 ? String(fold) : `${repeat}-${fold}`;
}

export function parseFoldName(name: string): FoldId {
  const numbers = name.split("-").map(Number);
  return numbers.length === 1 ? { repeat: 0, fold: numbers[0] } : { repeat: numbers[0], fold: numbers[1] };
}

export function foldFile(prefix: string, fold: FoldId, ending: "rows" | "targets" | "weights" | "blocks"): string {
  return `${prefix}_${foldName(fold)}.${ending}`;
}

export function taskFile(prefix: string, fold: FoldId, label: string, ending: "pred" | "prob"): string {
  return `${prefix}_${foldName(fold)}_${label}.${ending}`;
}

/** A file's text, or undefined if there is no such file. */
export function readIfPresent(file: string): string | undefined {
  try {
    // Asking first is quicker than an error, but the file may still go meanwhile.
    if (statSync(file, { throwIfNoEntry: false }) === undefined) return undefined;
    return decodeText(readFileSync(file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

export function cannotWrite(file: string, cause: unknown): MleeError {
  const advice = "Make room or mend the folder, and run the same command again: what was finished is kept.";
  return new MleeError("input", `cannot be written (${messageOf(cause).split(",")[0]}). ${advice}`, { file, cause });
}

/** The folds that have a .targets file, and the labels that have a .pred file for one of them. */
export function findFoldFiles(prefix: string): { folds: FoldId[]; labels: string[] } {
  const start = `${basename(prefix)}_`;
  const tails = readdirSync(dirname(prefix))
    .filter((name) => name.startsWith(start))
    .map((name) => name.slice(start.length));
  const names = new Set(tails.flatMap((tail) => /^((?:\d+-)?\d+)\.targets$/.exec(tail)?.[1] ?? []));
  // `a_1_2_0_nb.pred` is a file of the experiment `a_1_2` if that has a fold 0, and else one of `a_1`.
  const others = tails.flatMap((tail) => /^(.+_(?:\d+-)?\d+)\.targets$/.exec(tail)?.[1] ?? []);
  const labels = tails.flatMap((tail) => {
    const match = /^((?:\d+-)?\d+)_([^\s:]+)\.pred$/.exec(tail);
    const isOurs = match !== null && names.has(match[1]) && !others.some((other) => tail.startsWith(`${other}_`));
    return isOurs ? match[2] : [];
  });
  const folds = [...names].map(parseFoldName).sort((a, b) => a.repeat - b.repeat || a.fold - b.fold);
  return { folds, labels: [...new Set(labels)].sort() };
}
