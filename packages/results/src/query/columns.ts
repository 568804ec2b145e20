// The values of one field for all the rows of one experiment.
import { parseDecimal, quote } from "@mlee/core-data/text";
import { type Experiment, splitKey } from "./experiment.ts";
import { type Aggregate, type Field, fillIn, hasPlaceholder, toRegExp } from "./fields.ts";
import type { FileKind } from "./find-files.ts";
import type { Normaliser } from "./normalise-times.ts";
import { isMissing } from "./result-file.ts";
import type { Subject } from "./subjects.ts";

/** A value as its file spells it. null: the line is there, but has no value. undefined: there is no such line. */
export type ResultCell = { readonly text: string; readonly number?: number } | null | undefined;

export interface Source {
  readonly experiment: Experiment;
  readonly subjects: readonly Subject[];
  readonly normalise: Normaliser;
  readonly onNote: (note: string) => void;
}

/** 15 digits drop the noise of binary fractions: 1 - 0.295 is 0.705. */
function computed(value: number): ResultCell {
  const number = Number(value.toPrecision(15));
  return Number.isNaN(number) ? null : { text: String(number), number };
}

function cellAt({ experiment, normalise }: Source, kind: FileKind, key: string): ResultCell {
  const text = experiment.files[kind]?.values.get(key);
  if (text === undefined) return undefined;
  if (isMissing(text)) return null;
  const time = normalise(kind, key);
  if (time !== undefined) return computed(time);
  const number = parseDecimal(text);
  return Number.isNaN(number) ? { text } : { text, number };
}

/**
 * Each row's key for a name. All rows use the most specific level at which any of them has a line, so that a fold
 * without a value stays without one, and never shows the value pooled over the other folds.
 */
function keysFor({ experiment, subjects }: Source, kind: FileKind, name: string): string[] {
  if (hasPlaceholder(name)) return subjects.map((subject) => fillIn(name, subject, experiment));
  const values = experiment.files[kind]?.values;
  for (let level = 0; level < subjects[0].suffixes.length - 1; level++) {
    const keys = subjects.map(({ suffixes }) => name + suffixes[level]);
    if (keys.some((key) => values?.has(key))) return keys;
  }
  return subjects.map(() => name);
}

/** Each row's keys for a pattern. It is matched against names, or against whole keys if it spells out qualifiers. */
function keysMatching(source: Source, kind: FileKind, pattern: string): string[][] {
  const { experiment, subjects } = source;
  const keys = [...(experiment.files[kind]?.values.keys() ?? [])];
  const matching = (texts: Iterable<string>, filled: string): string[] => {
    const expression = toRegExp(filled);
    return [...texts].filter((text) => expression.test(text));
  };
  if (hasPlaceholder(pattern)) {
    return subjects.map((subject) => matching(keys, fillIn(pattern, subject, experiment, true)));
  }
  if (kind === "dct" || / |\\s/.test(pattern)) {
    const found = matching(keys, pattern);
    return subjects.map(() => found);
  }
  const names = matching(new Set(keys.map((key) => splitKey(key, experiment).name)), pattern);
  const byName = names.map((name) => keysFor(source, kind, name));
  return subjects.map((_, row) => byName.map((column) => column[row]));
}

function reduce(aggregate: Exclude<Aggregate, "COUNT">, numbers: readonly number[]): number {
  if (numbers.length === 0) return NaN;
  if (aggregate === "MIN") return numbers.reduce((a, b) => Math.min(a, b));
  if (aggregate === "MAX") return numbers.reduce((a, b) => Math.max(a, b));
  const sum = numbers.reduce((a, b) => a + b);
  return aggregate === "SUM" ? sum : sum / numbers.length;
}

function aggregateOf(source: Source, aggregate: Aggregate, kind: FileKind, keys: readonly string[]): ResultCell {
  if (source.experiment.files[kind] === undefined) return undefined;
  const cells = keys.map((key) => cellAt(source, kind, key));
  if (aggregate === "COUNT") return computed(cells.filter(Boolean).length);
  if (cells.every((cell) => cell === undefined)) return undefined;
  const numbers = cells.flatMap((cell, index) => {
    if (!cell) return [];
    if (cell.number !== undefined) return [cell.number];
    const parts = cell.text.split(/\s+/).filter((part) => !isMissing(part));
    if (parts.every((part) => !Number.isNaN(parseDecimal(part)))) return parts.map(Number);
    source.onNote(`${aggregate} passes over ${quote(`${kind}.${keys[index]}`)}, which is not a number`);
    return [];
  });
  const value = reduce(aggregate, numbers);
  // An extreme is one of the file's own values, and keeps all its digits.
  const isExtreme = aggregate === "MIN" || aggregate === "MAX";
  return isExtreme && !Number.isNaN(value) ? { text: String(value), number: value } : computed(value);
}

/** A cell for each of the subjects, of which there must be at least one. */
export function columnOf(source: Source, field: Field): ResultCell[] {
  switch (field.type) {
    case "special":
      return source.subjects.map((subject) => {
        const text = field.special.textOf(subject, source.experiment) ?? "";
        return field.special.isNumber ? { text, number: Number(text) } : { text };
      });
    case "line":
      return keysFor(source, field.kind, field.name).map((key) => cellAt(source, field.kind, key));
    case "aggregate":
      return keysMatching(source, field.kind, field.name).map((keys) =>
        aggregateOf(source, field.aggregate, field.kind, keys),
      );
    case "accuracy":
      return columnOf(source, field.of).map((cell) => {
        if (cell && cell.number === undefined) source.onNote("ACC leaves values that are not numbers missing");
        return cell && computed(1 - (cell.number ?? NaN));
      });
  }
}
