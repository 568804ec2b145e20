import { listOf } from "@mlee/core-data/text";
import { markup } from "../markup.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import { bullets, lead, note, type Section } from "./parts.ts";

function provenance(summaries: readonly ExperimentSummary[]): string {
  const values = (key: string): string[] => [...new Set(summaries.flatMap(({ record }) => record.setup[key] ?? []))];
  const clause = (opening: string, texts: readonly string[]): string =>
    texts.length === 0 ? "" : `${opening}${listOf(texts)}`;
  const start = values("Start").sort()[0]?.slice(0, 16).replace("T", " at ");
  const run = `Run${start === undefined ? "" : ` on ${start} UTC`}${clause(" with mlee ", values("MleeVersion"))}`;
  const hash = summaries.length === 1 ? clause(" SHA-256 of the cells in use: ", values("DataHash")) : "";
  return `${run}${clause(" on Node ", values("NodeVersion"))}.${hash}`;
}

export function reproduceSection(summaries: readonly ExperimentSummary[]): Section | undefined {
  const commands = [...new Set(summaries.flatMap(({ rerun }) => rerun?.command ?? []))];
  if (commands.length === 0) return undefined;
  const ours = summaries.filter(({ rerun }) => rerun !== undefined);
  const body = [
    lead("In the folder where the run was started, this gives the same predictions and measures. Times will differ."),
    commands.map((command) => markup`<pre><code>${command}</code></pre>`),
    bullets([...new Set(ours.flatMap(({ rerun }) => rerun?.caveats ?? []))]),
    note(provenance(ours)),
  ];
  return { id: "command", title: "How to run it again", body };
}
