import type { ExperimentSummary } from "../summary/experiment.ts";
import { designFlags, type Flag, stepFlags } from "./flags.ts";

/** In the first folder the run would find everything done, and compute nothing. */
const OUTDIR = "mlee-reproduced";
const LINE_WIDTH = 100;

/** One word for a POSIX shell. Between single quotes nothing has a meaning. */
function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function formatFlag([flag, value]: Flag): string {
  if (value === undefined) return shellWord(flag);
  // A value that starts with a dash could be taken for a flag.
  return `${shellWord(flag)}${value.startsWith("-") && flag.startsWith("--") ? "=" : " "}${shellWord(value)}`;
}

function sourceOf({ record }: ExperimentSummary): string {
  const source = record.setup.InFilestem ?? "";
  return shellWord(source.startsWith("-") && source !== "-" ? `./${source}` : source);
}

function wrapped(words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function commandFor(alike: readonly ExperimentSummary[]): string {
  const [first] = alike;
  const design = designFlags(first);
  const { target } = first.record;
  const namesTarget = alike.every(({ record }) => record.target === target) && !design.some(([f]) => f === "--target");
  const flags: Flag[] = [...(namesTarget ? [["--target", target] as const] : []), ...design, ["--outdir", OUTDIR]];
  const start = wrapped(["mlee run", ...alike.map(sourceOf), ...flags.map(formatFlag)]);
  return [...start, ...stepFlags(first.record).map(formatFlag)].join(" \\\n  ");
}

/** The commands that run the experiments again: one for all that share their flags. Files of other programs get none. */
export function commandsFor(summaries: readonly ExperimentSummary[]): string[] {
  const groups = new Map<string, ExperimentSummary[]>();
  for (const summary of summaries) {
    if (summary.record.setup.FormatVersion === undefined) continue;
    const key = JSON.stringify([designFlags(summary), stepFlags(summary.record)]);
    groups.set(key, [...(groups.get(key) ?? []), summary]);
  }
  return [...groups.values()].map(commandFor);
}
