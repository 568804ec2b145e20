import { parseDecimal } from "@mlee/core-data/text";
import { groupBy } from "../compare/columns.ts";
import { meanOf } from "../compare/criterion.ts";
import { momentOf } from "./dates.ts";
import { type Block, readBlocks } from "./result-file.ts";

/** What one learner took in one run on one host. */
export interface Timing {
  readonly host: string;
  /** The last part of the `Filestem` line, if there is one. */
  readonly data: string | undefined;
  /** That of the .results file. */
  readonly stem: string;
  readonly learner: string;
  /** Training plus testing, per fold. */
  readonly seconds: number;
  readonly folds: number;
  /** When the run began; NaN if unknown. */
  readonly moment: number;
}

const TIME_KEY = /^(?:Traintime|Testtime) ((\S+)( \d+ \d+)?)$/;

interface Task {
  readonly learner: string;
  readonly isFold: boolean;
  seconds: number;
}

/** By qualifiers: the finished folds, and the means of the learners that have no line per fold. */
function tasksOf({ values }: Block): [string, Task][] {
  const tasks = new Map<string, Task>();
  for (const [key, value] of values) {
    const [, qualifiers, learner, fold] = TIME_KEY.exec(key) ?? [];
    if (qualifiers === undefined) continue;
    const task = tasks.get(qualifiers) ?? { learner, isFold: fold !== undefined, seconds: 0 };
    task.seconds += parseDecimal(value);
    tasks.set(qualifiers, task);
  }
  const withFolds = new Set([...tasks.values()].filter((task) => task.isFold).map((task) => task.learner));
  return [...tasks].filter(([qualifiers, { learner, isFold, seconds }]) => {
    const hasFailed = /^(fail|time|unsupported|error)/i.test(values.get(`Status ${qualifiers}`) ?? "");
    return isFold === withFolds.has(learner) && !hasFailed && seconds >= 0;
  });
}

/** The timings in all blocks of a .results file. `onNote` is told if some have no host. */
export function readTimings(path: string, stem: string, onNote: (note: string) => void): Timing[] {
  const timings: Timing[] = [];
  let data: string | undefined;
  for (const block of readBlocks(path)) {
    data = block.values.get("Filestem")?.split(/[\\/]/).at(-1) ?? data;
    const moment = momentOf(block.start ?? "");
    const tasks = tasksOf(block).flatMap(([qualifiers, task]) => {
      const host = block.values.get(`Host ${qualifiers}`) ?? block.host;
      if (host === undefined) onNote(`${path}: times without a Host line are passed over`);
      return host === undefined ? [] : { ...task, host };
    });
    for (const same of groupBy(tasks, ({ learner, host }) => `${learner} ${host}`)) {
      const [{ host, learner }] = same;
      const seconds = meanOf(same.map((task) => task.seconds));
      timings.push({ host, learner, seconds, folds: same.length, data, stem, moment });
    }
  }
  return timings;
}
