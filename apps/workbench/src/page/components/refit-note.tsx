import type { ReactNode } from "react";
import type { TableSummary } from "../../shared/state.ts";

/** Says which of the Data page's steps are fitted anew when a learner is tested. Nothing, if there are none. */
export function RefitNote({ table }: { table: TableSummary }): ReactNode {
  const names = table.steps.filter(({ inFolds }) => inFolds).map(({ title }) => title);
  if (names.length === 0) return null;
  return (
    <p className="message info">
      <span>
        <strong>{names.join(", then ")}</strong>: when a learner is tested,{" "}
        {names.length === 1 ? "this is" : "these are"} refitted in each fold, starting from the unfiltered table, so
        nothing leaks from the test rows.
      </span>
    </p>
  );
}
