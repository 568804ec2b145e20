import type { ReactNode } from "react";
import { count } from "../../../shared/format.ts";
import type { Region } from "../../../shared/region.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { Button } from "../../components/button.tsx";
import { Command } from "../../components/command.tsx";
import { ProblemNote, Progress } from "../../components/messages.tsx";
import { undo } from "../../server/api.ts";
import { useAction, useQuery } from "../../server/hooks.ts";
import type { Pair } from "./enlarged-plot.tsx";

const TYPING_MS = 120;

interface SelectionActionsProps {
  readonly table: TableSummary;
  readonly pair: Pair;
  readonly region: Region | undefined;
  onClear(): void;
}

export function SelectionActions({ table, pair, region, onClear }: SelectionActionsProps): ReactNode {
  const counted = useQuery("visualise.count", region && { ...pair, region }, { delay: TYPING_MS });
  const { run, job, problem, isRunning } = useAction("visualise.apply");
  const isApplied = job?.id === table.version && region === undefined;
  const command = useQuery("data.command", isApplied ? {} : undefined);
  const isReady = region !== undefined && !isRunning;
  const apply = (keep: boolean): unknown => isReady && run({ ...pair, region, keep, version: table.version });
  const selected = counted.isLoading || counted.answer === undefined ? "…" : count(counted.answer);
  const status =
    region === undefined
      ? "Drag in the plot, or type the ends of a range."
      : `${selected} of all ${count(table.rowCount, "row")} are selected.`;
  return (
    <>
      <p role="status" className={isApplied ? "success" : region === undefined ? "hint" : "numeric"}>
        {isApplied ? `${job.headline} It is now a step on the Data page.` : status}
      </p>
      <div className="row">
        <Button primary aria-disabled={!isReady} onClick={() => apply(true)}>
          Keep
        </Button>
        <Button aria-disabled={!isReady} onClick={() => apply(false)}>
          Drop
        </Button>
        <span className="grow" />
        <Button icon={isApplied ? "undo" : undefined} onClick={isApplied ? undo : onClear}>
          {isApplied ? "Undo" : "Clear"}
        </Button>
      </div>
      <Progress job={job} />
      <ProblemNote problem={problem ?? counted.problem} />
      {command.answer !== undefined && !command.isLoading && <Command label="Command" text={command.answer} />}
    </>
  );
}
