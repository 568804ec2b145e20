import { type ReactNode, useState } from "react";
import { Button } from "../../components/button.tsx";
import { Form, NumberField } from "../../components/fields.tsx";
import { ProblemNote, Progress } from "../../components/messages.tsx";
import { undo, type ViewOf } from "../../server/api.ts";
import { useAction } from "../../server/hooks.ts";

interface KeepProps {
  readonly view: ViewOf<"select.run">;
  readonly result: number;
  readonly tableVersion: number;
}

export function KeepAttributes({ view, result, tableVersion }: KeepProps): ReactNode {
  const { attributes, folds = 1 } = view;
  const ranked = attributes.filter(({ rank }) => rank !== undefined).length;
  const chosen = Math.round(attributes.reduce((sum, { timesChosen }) => sum + timesChosen, 0) / folds);
  const [top, setTop] = useState(`${Math.max(1, chosen)}`);
  const { run, job, problem, isRunning } = useAction("select.keep");
  const isKept = job?.id === tableVersion;
  if (!isKept && !isRunning && view.tableVersion !== tableVersion) {
    return <p className="hint">The table has changed since this result. Press Start to select on it as it is now.</p>;
  }
  const isCut = ranked > 0 && Number(top) !== chosen;
  const keep = (): unknown => isRunning || run({ top: isCut ? Number(top) : undefined }, { result });
  return (
    <div className="card">
      <Form onSubmit={isKept ? undo : keep}>
        <div className="toolbar">
          {ranked > 0 && !isKept && (
            <NumberField label="Keep the best" min={1} max={ranked} value={top} onChange={setTop} />
          )}
          <Button type="submit" icon={isKept ? "undo" : "check"} aria-disabled={isRunning}>
            {isKept ? "Undo" : "Keep these attributes"}
          </Button>
          <p className={isKept ? "grow success" : "grow hint"} role="status">
            {isKept
              ? job.headline
              : "It becomes a step of the table. When a learner is tested, each fold selects anew, so nothing leaks."}
          </p>
        </div>
        <Progress job={job} />
        <ProblemNote problem={problem} />
      </Form>
    </div>
  );
}
