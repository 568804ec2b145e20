import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { Button } from "../../components/button.tsx";
import { Form, SelectField } from "../../components/fields.tsx";
import { Section } from "../../components/layout.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { useAction } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";

const TASKS = [
  { value: "classification", label: "Classes" },
  { value: "regression", label: "Numbers" },
] as const;

export function TargetChoice({ table }: { table: TableSummary }): ReactNode {
  const { run, problem } = useAction("data.target");
  const { name, type } = table.attributes[table.target];
  const isQuantity = type === "numeric" || type === "date";
  return (
    <div className="stack">
      <div className="target-choice">
        <SelectField
          label="Target"
          value={name}
          choices={table.attributes.map((attribute) => attribute.name)}
          onChange={(chosen) => run({ name: chosen })}
        />
        <SelectField
          label="Taken as"
          value={isQuantity ? "regression" : "classification"}
          choices={TASKS}
          onChange={(task) => run({ name, task })}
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
