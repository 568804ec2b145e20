import type { ReactNode } from "react";
import { count, figure } from "../../../shared/format.ts";
import { useQuery } from "../../server/hooks.ts";
import { IconButton } from "../button.tsx";
import { ProblemNote } from "../messages.tsx";

interface RowValuesProps {
  readonly row: number;
  /** The job whose table is plotted, if it is not the open one. */
  readonly result?: number;
  onClose(): void;
}

/** All the values of a row that was clicked. It lies over a corner of the plot, so that the dots stay in place. */
export function RowValues({ row, result, onClose }: RowValuesProps): ReactNode {
  const { answer, problem } = useQuery("visualise.row", { row }, { result });
  return (
    <section className="row-values column" aria-label="Values of the row">
      <header className="row">
        <h3 className="grow">Row {count((answer?.row ?? row) + 1)}</h3>
        <IconButton icon="close" label="Close the row's values" onClick={onClose} />
      </header>
      <ProblemNote problem={problem} />
      <dl tabIndex={0}>
        {answer?.cells.map(({ name, value }) => (
          <div key={name}>
            <dt className="hint">{name}</dt>
            <dd>{typeof value === "number" ? figure(value, 12) : (value ?? <span className="hint">missing</span>)}</dd>
          </div>
        ))}
      </dl>
      {answer !== undefined && answer.others > 0 && <p className="hint">and {count(answer.others)} more</p>}
    </section>
  );
}
