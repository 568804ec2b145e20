import type { Contender } from "./job.ts";
import type { Timing } from "./measure.ts";
import { cell, row } from "./report.ts";
import type { Tables } from "./tables.ts";

/** Two commands, neither of them a peer's, whose ratio of times is what counts. */
export interface Pair {
  /** Names the first, then the second. */
  readonly title: string;
  contenders(tables: Tables): Promise<[Contender, Contender]>;
}

export function pairsHead(name: string): string {
  const titles = [name, "first: time, memory", "second: time, memory", "ratio of the times"];
  return `${row(titles)}\n${row(titles.map(() => "---"))}`;
}

export function pairRow({ title }: Pair, [first, second]: readonly Timing[]): string {
  return row([title, cell(first), cell(second), (first.seconds / second.seconds).toFixed(2)]);
}
