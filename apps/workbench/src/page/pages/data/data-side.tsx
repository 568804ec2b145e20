import type { AttributeType } from "@mlee/core-data";
import { capitalised } from "@mlee/core-data/text";
import { type ReactNode, useRef, useState } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { Button } from "../../components/button.tsx";
import { Form, SelectField } from "../../components/fields.tsx";
import { Section } from "../../components/layout.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import type { InputOf } from "../../server/api.ts";
import { useAction } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";

type TargetRequest = InputOf<"data.target">;

const TASKS = [
  { value: "classification", label: "Classes" },
  { value: "regression", label: "Numbers" },
] as const;
const TASK_OF_TYPE: Partial<Record<AttributeType, TargetRequest["task"]>> = {
  nominal: "classification",
  numeric: "regression",
};

export function TargetChoice({ table }: { table: TableSummary }): ReactNode {
  const { run, problem } = useAction("data.target");
  const [shown, setShown] = useState<TargetRequest>();
  const wanted = useRef<TargetRequest>(undefined);
  // Each arrow key in a closed list is a choice. Of those made while the table is busy, only the last is carried out.
  const choose = async (request: TargetRequest): Promise<void> => {
    const isBusy = wanted.current !== undefined;
    wanted.current = request;
    setShown(request);
    if (isBusy) return;
    let sent: TargetRequest | undefined;
    while (sent !== wanted.current) {
      sent = wanted.current;
      await run(sent);
    }
    wanted.current = undefined;
    setShown(undefined);
  };
  const { name, type } = table.attributes[table.target];
  const task = shown?.task ?? TASK_OF_TYPE[type];
  const asItIs = task === undefined ? [{ value: "", label: capitalised(type) } as const] : [];
  return (
    <div className="stack">
      <div className="target-choice">
        <SelectField
          label="Target"
          value={shown?.name ?? name}
          choices={table.attributes.map((attribute) => attribute.name)}
          onChange={(chosen) => choose({ name: chosen })}
        />
        <SelectField
          label="Taken as"
          value={task ?? ""}
          choices={[...asItIs, ...TASKS]}
          onChange={(chosen) => choose({ name: shown?.name ?? name, task: chosen || undefined })}
        />
      </div>
      <ProblemNote problem={problem} />
    </div>
  );
}

export function FilterForm(): ReactNode {
  const [spec, setSpec] = useStored("data.filter", "");
  const { run, problem, clear } = useAction("data.filter");
  const change = (changed: string): void => {
    clear();
    setSpec(changed);
  };
  return (
    <Section title="Filter">
      <Form onSubmit={() => run({ spec })}>
        <AlgorithmField kind="filter" label="Filter" spec={spec} onChange={change} />
        <div className="stack form-end">
          <ProblemNote problem={problem} />
          <Button primary type="submit">
            Apply
          </Button>
        </div>
      </Form>
    </Section>
  );
}
