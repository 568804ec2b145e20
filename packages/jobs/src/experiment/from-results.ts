// The request of an experiment that stored none: one of the first release, or one that a program gave to the runner.
import { existsSync, readFileSync } from "node:fs";
import { splitWords } from "@mlee/core-data";
import type { ExperimentRecord } from "@mlee/results";
import { shapeOf, withWord } from "../request/field.ts";
import { type ExperimentRequest, experimentRequest } from "./request.ts";

/** Stands in a request for a table that has no file, or whose file is not on record. */
export const UNKNOWN_FILE = "FILE";
/** A program's spec on record says so if it saw the test targets. */
export const REVEALED = / --reveal-targets$/;
/** The first release logged the flags that .results lacks as `[[flag, value], ...]`. What learners print is indented. */
const FLAGS_LINE = /^\S+ flags: (\[(?:\[".*\])?\])$/gm;

/** The wording of the line `Estimation` is part of the format, since a run knows an experiment again by it. */
function designOf({ estimation, design }: ExperimentRecord): Partial<ExperimentRequest> {
  const [, method, time, group] =
    /^(.*?)(?:, forward in (.*?))?(?:, grouped by (?:copies of rows|(.*)))?$/.exec(estimation) ?? [];
  const number = /[\d.]+/.exec(method)?.[0];
  const repeats = /, (\d+) times$/.exec(method)?.[1];
  const methods = {
    cv: { cv: Number(number), splits: method.includes("Weka's folds") ? "weka" : undefined },
    holdout: { holdout: Number(`${number}e-2`) },
    loo: { loo: true },
    bootstrap: { bootstrap: Number(number) },
    test: { test: UNKNOWN_FILE },
    resubstitution: { resubstitution: true },
    given: { splits: UNKNOWN_FILE },
  };
  return { ...methods[design.method], repeats: repeats === undefined ? undefined : Number(repeats), group, time };
}

function loggedFields(prefix: string): Record<string, unknown> {
  const log = existsSync(`${prefix}.log`) ? readFileSync(`${prefix}.log`, "utf8") : "";
  const flags = [...log.matchAll(FLAGS_LINE)].flatMap(([, list]) => [
    ...list.matchAll(/\["(--[\w-]+)"(?:,("(?:[^"\\]|\\.)*"))?\]/g),
  ]);
  const values: Record<string, unknown> = {};
  for (const [, flag, word] of new Map(flags.map((match) => [match[0], match])).values()) {
    const long = flag.replace(/^--no-/, "--");
    const [name, field] =
      Object.entries(experimentRequest.fields).find(([, each]) => shapeOf(each).long === long) ?? [];
    if (name && field)
      values[name] = word === undefined ? flag === long : withWord(field, JSON.parse(word), values[name]);
  }
  return values;
}

export function requestFromResults(record: ExperimentRecord): ExperimentRequest {
  const { setup, target, learners, prefix } = record;
  const filters = splitWords(setup.Preprocessing ?? "").map(({ text }) => text);
  return {
    data: setup.InFilestem ?? UNKNOWN_FILE,
    target: [target],
    seed: setup.Seed === "norand" ? "norand" : Number(setup.Seed ?? 1),
    ...designOf(record),
    raw: record.preparation.length === 0,
    filters: filters.map((spec) => spec.replace(REVEALED, "")),
    revealTargets: [...filters, ...learners.map(({ spec }) => spec)].some((spec) => REVEALED.test(spec)),
    ...loggedFields(prefix),
  };
}
