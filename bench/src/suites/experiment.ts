import type { Contender } from "../job.ts";
import { mlee } from "../peers.ts";

interface Printed {
  readonly classes: readonly string[];
  readonly learners: readonly { readonly measures?: Readonly<Record<string, number>> }[];
}

/** `mlee run`. Its result is the lowest error of its learners; for numbers that is the RMSE. */
export function experiment(file: string, ...flags: string[]): Contender {
  return {
    command: mlee("run", file, ...flags, "--json"),
    result(stdout: string): number {
      const [{ classes, learners }]: Printed[] = JSON.parse(stdout).experiments;
      const errors = learners.flatMap(({ measures }) => measures?.[classes.length > 0 ? "Error" : "RMSE"] ?? []);
      return errors.length > 0 ? Math.min(...errors) : NaN;
    },
  };
}
