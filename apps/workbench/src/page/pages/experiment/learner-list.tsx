import { type ReactNode, useState } from "react";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { Button, IconButton } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { Form } from "../../components/fields.tsx";
import { Section } from "../../components/layout.tsx";

interface LearnerListProps {
  readonly specs: string[];
  onChange(specs: string[]): void;
}

export function LearnerList({ specs, onChange }: LearnerListProps): ReactNode {
  // A position past the end adds one.
  const [draft, setDraft] = useState<{ at: number; spec: string }>();
  const isNew = draft?.at === specs.length;
  const accept = (): void => {
    if (draft !== undefined) onChange(specs.toSpliced(draft.at, 1, draft.spec.trim()));
    setDraft(undefined);
  };
  return (
    <Section
      title="Learners"
      tools={<Button onClick={() => setDraft({ at: specs.length, spec: "" })}>Add learner…</Button>}
    >
      <ul className="entries" aria-label="Learners">
        {[...specs.entries()].map(([at, spec]) => (
          <li key={at} className="row">
            <button
              type="button"
              className="grow clipped spec"
              aria-label={`Change ${spec}`}
              title={`Change ${spec}`}
              onClick={() => setDraft({ at, spec })}
            >
              {spec}
            </button>
            <IconButton icon="close" label={`Remove ${spec}`} onClick={() => onChange(specs.toSpliced(at, 1))} />
          </li>
        ))}
        {specs.length === 0 && <li className="hint">None yet.</li>}
      </ul>
      {draft !== undefined && (
        <Dialog title={isNew ? "Add a learner" : "Change the learner"} onClose={() => setDraft(undefined)}>
          <Form submit={isNew ? "Add" : "Change"} onSubmit={accept}>
            <AlgorithmField
              kind="learner"
              label="Learner"
              forTable={false}
              spec={draft.spec}
              onChange={(spec) => setDraft({ ...draft, spec })}
            />
          </Form>
        </Dialog>
      )}
    </Section>
  );
}
