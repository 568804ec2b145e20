// From what is on record back to the flags of `mlee run`.

import { splitWords, toWord } from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import type { ExperimentRecord } from "@mlee/results";
import type { ExperimentSummary } from "../summary/experiment.ts";

export type Flag = readonly [flag: string, value?: string];

/** Stands for a file that the reader has to name. */
export const UNKNOWN_FILE = "FILE";
const REVEALED = / --reveal-targets$/;

/** The wording of the `Estimation` line is fixed, since a run knows an experiment again by it. */
function estimationFlags({ estimation, design }: ExperimentRecord): Flag[] {
  const [, method, group] = /^(.*?)(?:, grouped by (.*))?$/.exec(estimation) ?? [];
  const number = /[\d.]+/.exec(method)?.[0] ?? "";
  const repeats = /, (\d+) times$/.exec(method)?.[1];
  const flags: Record<typeof design.method, Flag> = {
    cv: ["--cv", number],
    holdout: ["--holdout", String(Number(`${number}e-2`))],
    loo: ["--loo"],
    bootstrap: ["--bootstrap", number],
    test: ["--test", UNKNOWN_FILE],
    resubstitution: ["--resubstitution"],
    given: ["--splits", UNKNOWN_FILE],
  };
  return [
    flags[design.method],
    ...(method.includes("Weka's folds") ? [["--splits", "weka"] as const] : []),
    ...(repeats === undefined ? [] : [["--repeats", repeats] as const]),
    ...(group === undefined ? [] : [["--group", group] as const]),
  ];
}

/** The filters and the learners, each with every option, so that later defaults change nothing. */
export function stepFlags({ setup, learners }: ExperimentRecord): Flag[] {
  const filters = splitWords(setup.Preprocessing ?? "").map(({ text }): Flag => ["-p", text]);
  const own = learners.filter(({ spec }) => spec !== "");
  const named = own.map(({ label, spec }): Flag => {
    const naming = spec.split(" ")[0] === label ? "" : ` as=${toWord(label)}`;
    return ["-l", spec.replace(REVEALED, "") + naming];
  });
  const isRevealed = [...filters.map(([, spec]) => spec), ...own.map(({ spec }) => spec)].some((spec = "") =>
    REVEALED.test(spec),
  );
  return [
    ...filters.map(([flag, spec = ""]): Flag => [flag, spec.replace(REVEALED, "")]),
    ...named,
    ...(isRevealed ? [["--reveal-targets"] as const] : []),
  ];
}

/** How the data is read and split. A flag as it was given wins over one that is inferred. */
export function designFlags({ record, flags = [] }: ExperimentSummary): Flag[] {
  const inferred: Flag[] = [...estimationFlags(record), ["--seed", record.setup.Seed ?? "1"]];
  return [...inferred.filter(([name]) => !flags.some(([given]) => given === name)), ...flags];
}

/** What the reader must know or supply before the command gives the same results. */
export function gapsOf(summary: ExperimentSummary): string[] {
  const { setup, learners } = summary.record;
  const unknown = designFlags(summary).filter(([, value]) => value === UNKNOWN_FILE);
  const added = learners.filter(({ spec }) => spec === "").map(({ label }) => label);
  const gaps = [
    ...unknown.map(([flag]) => `The file of ${flag} is not on record; name it in place of ${UNKNOWN_FILE}.`),
    setup.InFilestem === "-" && "The data came from standard input, and has to be piped in again.",
    /^[a-z][a-z\d+]+:/i.test(setup.InFilestem ?? "") &&
      "Passwords are never recorded, nor is the query of a web address; supply what the address needs.",
    setup.End === undefined &&
      "The run did not end, so flags that say how to read the data, such as --ignore, may not be on record.",
    added.length > 0 && `The predictions of ${listOf(added)} were added from outside, and are not made again.`,
  ];
  return gaps.filter((gap) => gap !== false);
}
