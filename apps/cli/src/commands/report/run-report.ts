import { join } from "node:path";
import { messageOf } from "@mlee/core-data";
import { type ExperimentSummary, renderReport } from "@mlee/report";
import { summariseWithFiles } from "@mlee/report/internal";
import type { ExperimentRecord } from "@mlee/results";
import { writeWhole } from "../../files.ts";
import type { RunFlags } from "../experiment/run-options.ts";
import { logFlags } from "./logged-flags.ts";
import { reportName } from "./name.ts";

/** The report of a run. It is an extra, so nothing that goes wrong with it reaches the run. */
export class RunReport {
  readonly #flags: RunFlags;
  /** By name and in the order of the plans, whichever ends first. */
  readonly #summaries = new Map<string, ExperimentSummary | undefined>();
  #problem: string | undefined;

  constructor(flags: RunFlags) {
    this.#flags = flags;
  }

  /** The runner's `onFinished` for these experiments. It keeps a summary of each record, and none of its rows. */
  listener(plans: readonly { readonly name: string }[]): (record: ExperimentRecord) => void {
    for (const { name } of plans) this.#summaries.set(name, undefined);
    return (record) => {
      try {
        logFlags(this.#flags, record);
        if (this.#flags.report) this.#summaries.set(record.name, summariseWithFiles(record, plans.length));
      } catch (error) {
        this.#problem ??= messageOf(error);
      }
    };
  }

  /** Returns what to tell the user after saying where the files are. */
  write(outdir: string): string {
    if (!this.#flags.report) return "";
    const file = join(outdir, reportName([...this.#summaries.keys()]));
    const summaries = [...this.#summaries.values()].filter((summary) => summary !== undefined);
    try {
      if (this.#problem === undefined) writeWhole(file, renderReport(summaries).html);
    } catch (error) {
      this.#problem = messageOf(error);
    }
    if (this.#problem === undefined) return `\nThe report is ${file}`;
    return `\nThere is no report: ${this.#problem}. No result is lost, and "mlee report" can write it from the files.`;
  }
}
