// While a run goes on, each ended task is appended to STEM_SEED.journal as a line of JSON, so that .results need not
// be rewritten. The journal belongs to the last measurement, and is removed once .results holds all of it.
import { readIfPresent } from "./files.ts";
import { type Measurement, mergeMeasurements, parseMeasurements, type TaskRecord, taskKey } from "./measurement.ts";

export function journalLine(task: TaskRecord): string {
  return `${JSON.stringify(task)}\n`;
}

function isTask(task: TaskRecord): boolean {
  const { label, repeat, fold, status, reason = "", host = "", nodeVersion = "", figures } = task;
  return (
    [label, status, reason, host, nodeVersion].every((text) => typeof text === "string") &&
    [repeat, fold].every(Number.isInteger) &&
    figures.every(([name, value]) => typeof name === "string" && typeof (value ?? NaN) === "number")
  );
}

/** A crash or a full disk may have cut a line short. That task then runs again. */
function readJournal(prefix: string): TaskRecord[] {
  const lines = readIfPresent(`${prefix}.journal`)?.split("\n") ?? [];
  return lines.flatMap((line) => {
    try {
      const task: TaskRecord = JSON.parse(line);
      if (!isTask(task)) return [];
      // JSON turns NaN into null.
      return { ...task, figures: task.figures.map(([name, value]) => [name, value ?? NaN] as const) };
    } catch {
      return [];
    }
  });
}

/** All that is on record for an experiment, also if its run was cut short; none if there is no .results file. */
export function readMeasurements(prefix: string): Measurement[] {
  // The journal comes first: a run that ends meanwhile moves its lines to .results.
  const journal = readJournal(prefix);
  const text = readIfPresent(`${prefix}.results`);
  if (text === undefined) return [];
  const measurements = parseMeasurements(text, `${prefix}.results`);
  const { tasks } = measurements[measurements.length - 1];
  for (const task of journal) tasks.set(taskKey(task.label, task), task);
  return measurements;
}

/** The set-up lines alone, which in each measurement stand before the first `Spec`. */
export function readSetup(prefix: string): ReadonlyMap<string, string> {
  const file = `${prefix}.results`;
  const heads = (readIfPresent(file) ?? "").split(/^(?=FormatVersion:)/m).map((block) => block.split("\nSpec ", 1)[0]);
  return mergeMeasurements(parseMeasurements(heads.join("\n"), file)).setup;
}
