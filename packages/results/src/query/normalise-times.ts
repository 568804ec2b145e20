import { parseDecimal, quote } from "@mlee/core-data/text";
import { type Experiment, splitKey } from "./experiment.ts";
import type { FileKind } from "./find-files.ts";
import { factorFor, type HostFactor } from "./host-factors.ts";
import type { Block } from "./result-file.ts";

/** How the values whose name contains "time" are made comparable. */
export interface TimeOptions {
  /** Converts times to those of the table's reference host. */
  readonly hostFactors?: readonly HostFactor[];
  /** Gives times as multiples of this learner's. */
  readonly relativeTo?: string;
}

/** The normalised value of a line; NaN if that cannot be had; undefined if the line is to stay as it is. */
export type Normaliser = (kind: FileKind, key: string) => number | undefined;

export function createNormaliser(
  experiment: Experiment,
  { hostFactors, relativeTo }: TimeOptions,
  onNote: (note: string) => void,
): Normaliser {
  if (hostFactors === undefined && relativeTo === undefined) return () => undefined;
  const numberAt = (kind: FileKind, key: string): number => parseDecimal(experiment.files[kind]?.values.get(key) ?? "");
  const blocks = experiment.files.results?.blocks ?? [];
  const known = new Map<string, number>();

  function factorOf(factors: readonly HostFactor[], block: Block | undefined, task?: string): number {
    const host = block?.values.get(`Host ${task}`) ?? block?.host;
    const id = `${host}\n${block?.start}`;
    const factor = known.get(id) ?? factorFor(factors, host, block?.start);
    if (typeof factor === "string") onNote(`some times are left missing: ${factor}`);
    known.set(id, typeof factor === "string" ? NaN : factor);
    return known.get(id) ?? NaN;
  }

  function onReferenceHost(kind: FileKind, key: string): number {
    const time = numberAt(kind, key);
    if (hostFactors === undefined || Number.isNaN(time)) return time;
    const block = blocks.findLast(({ values }) => kind !== "results" || values.has(key));
    const { level, qualifiers } = splitKey(key, experiment);
    if (level === "la") {
      // The folds behind a learner's mean may have run on several hosts.
      let measured = 0;
      let converted = 0;
      for (const fold of experiment.learners.get(qualifiers[0]) ?? []) {
        const part = parseDecimal(block?.values.get(`${key} ${fold}`) ?? "");
        if (!(part > 0)) continue;
        measured += part;
        converted += part * factorOf(hostFactors, block, `${qualifiers[0]} ${fold}`);
      }
      if (measured > 0) return time * (converted / measured);
    }
    return time * factorOf(hostFactors, block, qualifiers.join(" "));
  }

  return (kind, key) => {
    if (!/time/i.test(key) || Number.isNaN(numberAt(kind, key))) return undefined;
    const { name, level, qualifiers } = splitKey(key, experiment);
    if (!/time/i.test(name)) return undefined;
    const time = onReferenceHost(kind, key);
    if (relativeTo === undefined || level === "ds" || level === "lapair") return time;
    const unitKey = [name, relativeTo, ...qualifiers.slice(1)].join(" ");
    if (numberAt(kind, unitKey) > 0) return time / onReferenceHost(kind, unitKey);
    onNote(`some times are left missing: the ${name} of ${quote(relativeTo)} is 0 or absent`);
    return NaN;
  };
}
