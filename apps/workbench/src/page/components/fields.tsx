import { type InputHTMLAttributes, type ReactNode, useId } from "react";

interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(value: Value): void;
  readonly hint?: ReactNode;
}

interface ControlIds {
  readonly id: string;
  readonly "aria-describedby": string | undefined;
}

/** A label and a hint around any control, which must take the ids that it is given. */
export function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: ReactNode;
  children(ids: ControlIds): ReactNode;
}): ReactNode {
  const id = useId();
  const hintId = hint === undefined ? undefined : `${id}-hint`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": hintId })}
      {hint !== undefined && (
        <p className="hint" id={hintId}>
          {hint}
        </p>
      )}
    </div>
  );
}

type NativeInput = Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange">;

export function TextField({ label, hint, value, onChange, ...native }: FieldProps<string> & NativeInput): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <input
          {...ids}
          spellCheck={false}
          autoComplete="off"
          {...native}
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

/** The value is the text as it is typed. Inside a form, the browser checks it against `min`, `max` and `step`. */
export function NumberField(props: FieldProps<string> & NativeInput): ReactNode {
  return <TextField type="number" required {...props} />;
}

export type Choice<Value extends string> = Value | { readonly value: Value; readonly label: string };

export function SelectField<Value extends string>({
  label,
  hint,
  value,
  onChange,
  choices,
}: FieldProps<Value> & { choices: readonly Choice<Value>[] }): ReactNode {
  const options = choices.map((choice) => (typeof choice === "string" ? { value: choice, label: choice } : choice));
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <select {...ids} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, hint, value, onChange }: FieldProps<boolean>): ReactNode {
  return (
    <div className="check-field">
      <Field label={label} hint={hint}>
        {(ids) => (
          <input {...ids} type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
        )}
      </Field>
    </div>
  );
}

/** Enter in any of its fields submits it. Give one button `type="submit"`. */
export function Form({ onSubmit, children }: { onSubmit(): unknown; children: ReactNode }): ReactNode {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        // React passes the event of a dialog's form on to the form that opened the dialog.
        event.stopPropagation();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
