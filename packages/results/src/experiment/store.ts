import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { isMleeError, type Predictions, unlessMleeError } from "@mlee/core-data";
import {
  FORMAT_VERSION,
  formatLines,
  formatValue,
  type LineValue,
  parseLines,
  RESULTS_VERSION,
} from "../lines/lines.ts";
import { AppendedFile } from "./appended-file.ts";
import { cannotWrite, type FoldId, findFoldFiles, foldFile, readIfPresent, taskFile } from "./files.ts";
import { type FoldTruth, readPredictions } from "./fold-files.ts";
import { formatValues } from "./fold-text.ts";
import { journalLine, readMeasurements } from "./journal.ts";
import { acquireLock, type Lock, type LockOptions } from "./lock.ts";
import {
  type Measurement,
  measurementTexts,
  mergeMeasurements,
  parseMeasurements,
  type TaskRecord,
  taskKey,
} from "./measurement.ts";
import { probabilityPieces } from "./probability-bytes.ts";
import { type LearnerScore, statsTexts } from "./scores.ts";
import { type ExperimentSetup, newMeasurement, requireSameExperiment } from "./setup.ts";
import { textPieces } from "./text-pieces.ts";

/** Marks a task whose learner wrote no .prob file, which tells it from one whose file was lost. */
const NO_PROBABILITIES = "NoProbabilities";

/** The line of a .dct file that tells the built-in characteristics from the figures of landmarker programs. */
const CHARACTERISTICS = "CharacteristicsVersion";

/** A paused learner's lines of .results. It has no ending, so no query finds it. */
const PAUSED_TASKS = "tasks";
/** A paused learner's folds are used only if these lines agree. */
const PAUSED_IDENTITY = ["DataHash", "SplitsHash", "Preprocessing"];

/** What to do with results on record: complete them, measure once more beside them, or start afresh. */
export type StoreMode = "resume" | "again" | "overwrite";

/**
 * The files of one experiment, held by one run. They stay consistent whenever the process dies:
 * predictions are written before their task is recorded, and every file but the log and the journal appears whole.
 */
export class ExperimentStore {
  readonly prefix: string;
  readonly #setup: ExperimentSetup;
  readonly #mode: StoreMode;
  readonly #lock: Lock;
  readonly #log: AppendedFile;
  readonly #journal: AppendedFile;
  readonly #measurements: Measurement[];
  /** Whether earlier runs may have left files that are still good. */
  readonly #isResumed: boolean;
  /** All measurements as one. */
  #merged: Measurement;

  private constructor(prefix: string, setup: ExperimentSetup, mode: StoreMode, lock: Lock) {
    this.prefix = prefix;
    this.#setup = setup;
    this.#mode = mode;
    this.#lock = lock;
    this.#log = new AppendedFile(`${prefix}.log`);
    this.#journal = new AppendedFile(`${prefix}.journal`);
    this.#measurements = mode === "overwrite" ? [] : readMeasurements(prefix);
    this.#isResumed = this.#measurements.length > 0;
    this.#merged = mergeMeasurements(this.#measurements);
    if (this.#isResumed) requireSameExperiment(`${prefix}.results`, this.#merged, setup);
  }

  /** Takes the lock and checks the set-up against what is on record. Nothing changes until `begin`. */
  static async open(
    prefix: string,
    setup: ExperimentSetup,
    mode: StoreMode,
    options?: LockOptions,
  ): Promise<ExperimentStore> {
    const lock = await acquireLock(prefix, options);
    try {
      return new ExperimentStore(prefix, setup, mode, lock);
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  get #current(): Measurement {
    return this.#measurements[this.#measurements.length - 1];
  }

  get #pausedFolder(): string {
    return `${this.prefix}.paused`;
  }

  /** The spec of every learner on record, by label, this run's among them. */
  get specs(): ReadonlyMap<string, string> {
    return this.#merged.specs;
  }

  begin(): void {
    if (this.#mode === "overwrite") this.#removeAll();
    // The journal belongs to the last measurement, so it must be gone before another starts.
    if (this.#measurements.length > 0 && existsSync(`${this.prefix}.journal`)) this.#save();
    else rmSync(`${this.prefix}.journal`, { force: true });
    const fresh = newMeasurement(this.#setup);
    // A measurement without an end was cut short, and `again` then goes on with it.
    if (this.#measurements.length === 0 || (this.#mode === "again" && this.#current.setup.has("End"))) {
      this.#measurements.push(fresh);
    }
    const { setup, specs } = this.#current;
    setup.delete("End");
    setup.set("FormatVersion", String(RESULTS_VERSION));
    // These say how the predictions are judged, which each run decides anew.
    for (const earlier of this.#measurements) {
      if (earlier !== fresh)
        for (const key of ["Measure", "Costs", "Warning", "Preparation"]) earlier.setup.delete(key);
    }
    for (const [key, value] of fresh.setup) if (!setup.has(key)) setup.set(key, value);
    for (const [label, spec] of this.#setup.specs) specs.set(label, formatValue(spec));
    if (existsSync(this.#pausedFolder)) this.#resumePaused();
    this.#merged = mergeMeasurements(this.#measurements);
    this.#save();
  }

  /** .results goes last: until then it says which files there are. */
  #removeAll(): void {
    const remove = (file: string): void => rmSync(file, { force: true });
    rmSync(this.#pausedFolder, { recursive: true, force: true });
    if (!existsSync(`${this.prefix}.results`) && !existsSync(`${this.prefix}.log`)) return;
    const { folds, labels } = findFoldFiles(this.prefix);
    for (const ending of ["stats", "dct", "journal", "log"]) remove(`${this.prefix}.${ending}`);
    for (const fold of folds) {
      for (const label of labels)
        for (const ending of ["pred", "prob"] as const) remove(taskFile(this.prefix, fold, label, ending));
      for (const ending of ["rows", "weights", "blocks", "targets"] as const)
        remove(foldFile(this.prefix, fold, ending));
    }
    remove(`${this.prefix}.results`);
  }

  #movePredictions(tasks: Iterable<TaskRecord>, direction: "aside" | "back"): void {
    for (const task of tasks) {
      for (const ending of ["pred", "prob"] as const) {
        const usual = taskFile(this.prefix, task, task.label, ending);
        const aside = join(this.#pausedFolder, task.label, basename(usual));
        const [from, to] = direction === "aside" ? [usual, aside] : [aside, usual];
        if (existsSync(from)) renameSync(from, to);
      }
    }
  }

  /**
   * Takes a learner that lacks tasks and has not failed off the record, and returns the number of its finished folds.
   * They are kept in STEM_SEED.paused until the learner is begun again. Any other learner stays, and gives undefined.
   */
  pause(label: string): number | undefined {
    const { folds } = this.#setup;
    const done = folds.flatMap((fold) => this.task(label, fold) ?? []);
    const hasFailed = done.some(({ status }) => status === "failed" || status === "timeout");
    if (done.length === folds.length || hasFailed) return undefined;
    if (done.length > 0) {
      const own = { ...this.#merged, specs: new Map([[label, this.specs.get(label) ?? ""]]) };
      try {
        mkdirSync(join(this.#pausedFolder, label), { recursive: true });
        this.#lock.write(join(this.#pausedFolder, label, PAUSED_TASKS), textPieces(measurementTexts([own])));
        this.#movePredictions(done, "aside");
      } catch (error) {
        throw isMleeError(error) ? error : cannotWrite(this.#pausedFolder, error);
      }
    }
    for (const { specs, tasks } of [...this.#measurements, this.#merged]) {
      specs.delete(label);
      for (const task of done) tasks.delete(taskKey(label, task));
    }
    return done.length;
  }

  /** Discards paused folds of other data or splits, and those of a learner that has run again since. */
  #resumePaused(): void {
    const { setup, specs, tasks } = this.#current;
    for (const label of this.#setup.specs.keys()) {
      const file = join(this.#pausedFolder, label, PAUSED_TASKS);
      const [own] = parseMeasurements(readIfPresent(file) ?? "", file);
      if (own.specs.get(label) !== specs.get(label)) continue;
      if (!this.#merged.specs.has(label) && PAUSED_IDENTITY.every((key) => own.setup.get(key) === setup.get(key))) {
        this.#movePredictions(own.tasks.values(), "back");
        for (const [key, task] of own.tasks) tasks.set(key, task);
      }
      rmSync(join(this.#pausedFolder, label), { recursive: true });
    }
    if (readdirSync(this.#pausedFolder).length === 0) rmSync(this.#pausedFolder, { recursive: true });
  }

  /** The latest record of a task. */
  task(label: string, fold: FoldId): TaskRecord | undefined {
    return this.#merged.tasks.get(taskKey(label, fold));
  }

  /** Whether `again` still has to measure a task that an earlier measurement completed. */
  isDueAgain(label: string, fold: FoldId): boolean {
    return this.#mode === "again" && !this.#current.tasks.has(taskKey(label, fold));
  }

  /** The predictions of a completed task; undefined if it is not completed, or if its files are gone or damaged. */
  predictions(label: string, fold: FoldId, rowCount: number): Predictions | undefined {
    const task = this.task(label, fold);
    if (task?.status !== "ok") return undefined;
    const { classes } = this.#setup;
    const predictions = unlessMleeError(() => readPredictions(this.prefix, fold, label, { classes, rowCount }));
    const lostProbabilities = predictions?.probabilities === undefined && classes.length > 0;
    return lostProbabilities && !task.figures.some(([name]) => name === NO_PROBABILITIES) ? undefined : predictions;
  }

  writeFold(fold: FoldId, rows: Int32Array, { actual, weights, blocks }: FoldTruth): void {
    const put = (ending: Parameters<typeof foldFile>[2], text: string): void => {
      const file = foldFile(this.prefix, fold, ending);
      if (!this.#isResumed || readIfPresent(file) !== text) this.#lock.write(file, text);
    };
    // The .targets file is how a fold's other files are found, so it comes first.
    put("targets", formatValues(actual, this.#setup.classes));
    put("rows", formatValues(rows));
    if (weights !== undefined) put("weights", formatValues(weights));
    if (blocks !== undefined) put("blocks", formatValues(blocks));
  }

  record(ended: TaskRecord, predictions?: Predictions): void {
    const { classes } = this.#setup;
    let task = ended;
    if (predictions !== undefined) {
      const { values, probabilities } = predictions;
      const probFile = taskFile(this.prefix, task, task.label, "prob");
      this.#lock.write(taskFile(this.prefix, task, task.label, "pred"), formatValues(values, classes));
      if (probabilities !== undefined) this.#lock.write(probFile, probabilityPieces(probabilities, classes.length));
      else if (classes.length > 0) {
        rmSync(probFile, { force: true });
        task = { ...task, figures: [...task.figures, [NO_PROBABILITIES, 1]] };
      }
    }
    this.#journal.append(journalLine(task));
    const key = taskKey(task.label, task);
    for (const { tasks } of [this.#current, this.#merged]) tasks.set(key, task);
  }

  /** The result of a landmarker's last run: `ok: SPEC`, or its status and reason. */
  landmarker(name: string): string | undefined {
    return this.#merged.setup.get(`Landmarker ${name}`);
  }

  /** Adds a landmarker's figures to .dct, in place of those of the same names. */
  recordLandmarker(name: string, outcome: string, figures: TaskRecord["figures"]): void {
    const file = `${this.prefix}.dct`;
    if (figures.length > 0) {
      const earlier = parseLines(readIfPresent(file) ?? `FormatVersion: ${FORMAT_VERSION}`);
      this.#lock.write(file, formatLines(new Map<string, LineValue>([...earlier, ...figures])));
    }
    for (const { setup } of [this.#current, this.#merged]) setup.set(`Landmarker ${name}`, formatValue(outcome));
    this.#save();
  }

  /** Whether .dct holds characteristics, of any version. */
  hasCharacteristics(): boolean {
    return readIfPresent(`${this.prefix}.dct`)?.includes(`\n${CHARACTERISTICS}: `) ?? false;
  }

  /** Puts these lines at the start of .dct. What landmarkers reported stays, also under one of their names. */
  recordCharacteristics(lines: readonly (readonly [key: string, value: LineValue])[]): void {
    const file = `${this.prefix}.dct`;
    const earlier = parseLines(readIfPresent(file) ?? "");
    const all = new Map<string, LineValue>([["FormatVersion", FORMAT_VERSION], ...lines, ...earlier]);
    this.#lock.write(file, formatLines(all));
  }

  log(text: string): void {
    this.#log.append(`${new Date().toISOString()} ${text.trimEnd().replaceAll("\n", "\n    ")}\n`);
    // Only an experiment with tasks under way keeps files open, since a run may hold thousands of others.
    if (!this.#journal.isOpen) this.#log.close();
  }

  /** For a run that stops early. If the disk is full this fails with no harm, since the journal stays. */
  saveIfPossible(): void {
    unlessMleeError(() => {
      this.#save();
      this.log("stopped before the end");
    });
  }

  /** Brings .results up to date. */
  #save(): void {
    this.#lock.write(`${this.prefix}.results`, textPieces(measurementTexts(this.#measurements)));
    this.#journal.close();
    rmSync(`${this.prefix}.journal`, { force: true });
  }

  finish(scores: readonly LearnerScore[]): void {
    this.#lock.write(`${this.prefix}.stats`, textPieces(statsTexts(scores)));
    this.#current.setup.set("End", new Date().toISOString());
    this.#save();
  }

  /** Releases the lock. */
  close(): void {
    this.#journal.close();
    this.#log.close();
    this.#lock.release();
  }
}
