import { formatNumber } from "@mlee/core-data/text";
import { type Job, SIDES, type Side, type Suite } from "./job.ts";
import type { Timing } from "./measure.ts";

/** A side that has no part in a job is absent. */
export type Outcome = Partial<Record<Side, Timing | "missing">>;

export function row(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

export function tableHead({ name, resultName }: Suite): string {
  const titles = [
    name,
    ...SIDES.map((side) => `${side}: time, memory, ${resultName}`),
    "times as fast as Weka",
    "as Python",
  ];
  return `${row(titles)}\n${row(titles.map(() => "---"))}`;
}

export function cell(timing: Outcome[Side]): string {
  if (typeof timing !== "object") return timing ?? "";
  const { seconds, megabytes, result } = timing;
  const memory = Number.isNaN(megabytes) ? "?" : Math.round(megabytes);
  return [`${seconds.toFixed(2)} s`, `${memory} MB`, ...(Number.isNaN(result) ? [] : [formatNumber(result)])].join(
    ", ",
  );
}

export function tableRow({ title }: Job, outcome: Outcome): string {
  const ratio = (side: Side): string => {
    const { mlee, [side]: peer } = outcome;
    if (typeof peer !== "object" || typeof mlee !== "object") return "";
    return (peer.seconds / mlee.seconds).toFixed(1);
  };
  return row([title, ...SIDES.map((side) => cell(outcome[side])), ratio("Weka"), ratio("Python")]);
}
