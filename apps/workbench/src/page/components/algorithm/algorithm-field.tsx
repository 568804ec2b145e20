import type { ReactNode } from "react";
import { useQuery } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";
import { Input } from "../fields.tsx";
import { Notes, ProblemNote } from "../messages.tsx";
import { AlgorithmPicker, type AlgorithmUse } from "./algorithm-picker.tsx";
import { OptionForm } from "./option-form.tsx";
import { readPlain } from "./plain-spec.ts";
import { useForms } from "./use-forms.ts";

const TYPING_MS = 250;
/** Their options are closed at first, since they would push the rest of a page's form out of view. */
const LONG_FORMS = ["learner", "clusterer", "associator"];

export interface AlgorithmFieldProps extends AlgorithmUse {
  /** As it is typed; it may be wrong, and the field then says why. */
  readonly spec: string;
  onChange(spec: string): void;
}

/** A picker, the spec as text, and the option form. Each follows the others, and a pasted spec may be Weka's. */
export function AlgorithmField({ spec, onChange, ...use }: AlgorithmFieldProps): ReactNode {
  const { kind, label, forTable = true, leftOut } = use;
  const forms = useForms(kind);
  const [isOpen, setOpen] = useStored(`options.${kind}.${label}`, !LONG_FORMS.includes(kind));
  const isBlank = spec.trim() === "";
  const { answer, problem } = useQuery("algorithms.check", isBlank ? undefined : { kind, spec, leftOut }, {
    delay: TYPING_MS,
  });
  const checked = answer?.given === spec ? answer : undefined;
  const typed = readPlain(spec, forms);
  // Only the server can resolve aliases and flags, which a nested algorithm may have too.
  const plain = (checked && readPlain(checked.plain, forms)) ?? typed;
  return (
    <fieldset className="stack" aria-label={label}>
      <AlgorithmPicker {...use} chosen={plain?.form} onPick={onChange} />
      <Input
        className="spec"
        aria-label={`${label} spec`}
        aria-invalid={problem !== undefined}
        placeholder="Or paste a spec, also one of Weka's"
        required
        value={spec}
        onChange={onChange}
      />
      <ProblemNote problem={problem} />
      <Notes notes={[forTable ? answer?.refusal : undefined, answer?.standIn]} />
      {plain !== undefined && plain.form.options.length > 0 && (
        <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>Options</summary>
          <OptionForm plain={plain} onChange={onChange} />
        </details>
      )}
    </fieldset>
  );
}
