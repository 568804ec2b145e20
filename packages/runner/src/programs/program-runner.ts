import { constants, copyFileSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hideTargets, isMleeError } from "@mlee/core-data";
import { noteOnce } from "@mlee/core-data/text";
import { writeC45 } from "@mlee/formats";
import { type FoldData, failure, type Job, type Outcome } from "../job.ts";
import { findProgram, type ProgramFolders } from "./locate.ts";
import { Reaper } from "./process-group.ts";
import { readPreprocessed, readProgramPredictions, reportedFigures } from "./program-output.ts";
import { type ProcessEnd, runProcess } from "./run-process.ts";
import { createWorkFolder, removeFolder } from "./work-folder.ts";

export interface ProgramOptions extends ProgramFolders {
  /** Where temporary files go. By default, the system's folder for them. */
  readonly tmpdir?: string;
  /** Leave the temporary files in place. */
  readonly keep?: boolean;
  /** Give programs the test rows' targets, in place of `?`. */
  readonly revealTargets?: boolean;
  /** Flags that every program gets, such as `-d`. */
  readonly programFlags?: readonly string[];
  readonly onNote?: (message: string) => void;
}

const INPUT_ENDINGS = ["names", "data", "test"];
const STEM = "fold";

async function collect({ step, fold }: Job, stem: string, outStem: string, end: ProcessEnd): Promise<Outcome> {
  const reported = reportedFigures(end.stdout);
  if (step.role === "landmarker") {
    return reported.size > 0
      ? { status: "ok", figures: [...reported] }
      : failure("failed", 'it printed no "Name: number" line');
  }
  if (step.role === "filter") return { status: "ok", figures: [], filtered: await readPreprocessed(outStem, fold) };
  // One process both trains and tests. Unless it says how its time divides, all of it counts as training.
  const testTime = reported.get("Testtime") ?? 0;
  const times: [string, number][] = [
    ["Traintime", reported.get("Traintime") ?? Math.max(0, end.seconds - testTime)],
    ["Testtime", testTime],
    ["Totaltime", end.seconds],
  ];
  const predictions = readProgramPredictions(stem, fold);
  return { status: "ok", figures: [...new Map([...times, ...reported])], predictions };
}

/** Runs jobs as interface programs. */
export class ProgramRunner {
  readonly #options: ProgramOptions;
  readonly #jobs: number;
  readonly #folder: string;
  readonly #reaper = new Reaper();
  /** Each fold's files are written once, to a folder of its own. */
  readonly #folds = new Map<FoldData, { readonly folder: string; readonly written: Promise<unknown> }>();
  readonly #note: (message: string) => void;
  #folderCount = 0;

  constructor(options: ProgramOptions, jobs: number) {
    this.#options = options;
    this.#jobs = jobs;
    this.#note = noteOnce(options.onNote);
    this.#folder = createWorkFolder(options.tmpdir ?? tmpdir(), options.keep === true);
    if (options.keep) options.onNote?.(`temporary files are kept in ${this.#folder}`);
  }

  #newFolder(parent: string, name: string): string {
    const folder = join(parent, `${name}-${this.#folderCount++}`);
    mkdirSync(folder);
    return folder;
  }

  async #foldFolder(fold: FoldData): Promise<string> {
    let entry = this.#folds.get(fold);
    if (entry === undefined) {
      const folder = this.#newFolder(this.#folder, STEM);
      const test = this.#options.revealTargets ? fold.test : hideTargets(fold.test);
      if (fold.train.weights) this.#note("C4.5 files hold no row weights, so interface programs train without them");
      entry = { folder, written: writeC45(join(folder, STEM), { data: fold.train, test }) };
      this.#folds.set(fold, entry);
    }
    await entry.written;
    return entry.folder;
  }

  async run(job: Job, signal: AbortSignal): Promise<Outcome> {
    const { step, fold, cpuLimit } = job;
    const { name = "", args = [] } = step.program ?? {};
    const file = findProgram(this.#options, name);
    if (file === undefined) return failure("failed", `there is no program ${name} on this machine`);
    const relational = fold.train.attributes.find((attribute) => attribute.type === "relational");
    if (relational !== undefined) {
      return failure(
        "unsupported",
        `${name} reads C4.5 files, which cannot hold the relational attribute "${relational.name}"; leave it out with --ignore`,
      );
    }
    // A program gets copies, so that one which changes its input, or writes beside it, harms no other.
    const foldFolder = await this.#foldFolder(fold);
    const folder = this.#newFolder(foldFolder, name);
    const [stem, outStem] = [join(folder, STEM), join(folder, "out")];
    for (const ending of INPUT_ENDINGS) {
      copyFileSync(join(foldFolder, `${STEM}.${ending}`), `${stem}.${ending}`, constants.COPYFILE_FICLONE);
    }
    const stems = ["-istem", stem, ...(step.role === "filter" ? ["-ostem", outStem] : [])];
    const { programFlags = [] } = this.#options;
    const allArgs = [...stems, "-cpulimit", String(Math.ceil(cpuLimit)), ...args, ...programFlags];
    const end = await runProcess(file, allArgs, { cpuLimit, jobs: this.#jobs, signal, reaper: this.#reaper });
    try {
      return { ...(end.failed ?? (await collect(job, stem, outStem, end))), output: end.output };
    } catch (error) {
      if (!isMleeError(error)) throw error;
      return { ...failure("failed", error.message.replaceAll(join(folder, "/"), "")), output: end.output };
    } finally {
      if (!this.#options.keep) removeFolder(folder);
    }
  }

  release(fold: FoldData): void {
    const entry = this.#folds.get(fold);
    this.#folds.delete(fold);
    if (entry !== undefined && !this.#options.keep) removeFolder(entry.folder);
  }

  close(): void {
    this.#reaper.close();
    if (!this.#options.keep) removeFolder(this.#folder);
  }
}
