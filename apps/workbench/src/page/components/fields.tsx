import { type ComponentProps, type ReactNode, useId } from "react";
import { Button } from "./button.tsx";

export interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(value: Value): void;
  readonly hint?: ReactNode;
}

interface FrameProps extends Pick<FieldProps<unknown>, "label" | "hint"> {
  children(ids: { id: string; "aria-describedby": string | undefined }): ReactNode;
}

/** A label and a hint around any control, which must take the ids that it is given. */
export function Field({ label, hint, children }: FrameProps): ReactNode {
  const id = useId();
  const hintId = hint === undefined ? undefined : `${id}-hint`;
  return (
    <div className="field column">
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

type InputProps = Omit<ComponentProps<"input">, "value" | "onChange"> & Pick<FieldProps<string>, "value" | "onChange">;

/** An input without a label of its own, which reports its text. */
export function Input({ onChange, ...native }: InputProps): ReactNode {
  return <input spellCheck={false} autoComplete="off" {...native} onChange={(event) => onChange(event.target.value)} />;
}

export function TextField({ label, hint, ...input }: FieldProps<string> & InputProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(ids) => <Input {...ids} {...input} />}
    </Field>
  );
}

/** The value is the text as it is typed. Inside a form, the browser checks it against `min`, `max` and `step`. */
export function NumberField(props: FieldProps<string> & InputProps): ReactNode {
  return <TextField type="number" required {...props} />;
}

type Choice<Value extends string> = Value | { readonly value: Value; readonly label: string };
type SelectProps<Value extends string> = FieldProps<Value> & { readonly choices: readonly Choice<Value>[] };

/** Labels by their codes, after an empty choice for any of them. */
export function codeChoices(labels: readonly string[]): Choice<string>[] {
  return [{ value: "", label: "Any" }, ...labels.map((label, code) => ({ value: `${code}`, label }))];
}

export function SelectField<Value extends string>({
  label,
  hint,
  value,
  onChange,
  choices,
}: SelectProps<Value>): ReactNode {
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

/** For settings that are kept in one object: gives the props of the field that edits one of them. */
export function binder<Settings>(
  settings: Settings,
  onChange: (settings: Settings) => void,
): <Name extends keyof Settings>(name: Name) => Pick<FieldProps<Settings[Name]>, "value" | "onChange"> {
  return (name) => ({ value: settings[name], onChange: (value) => onChange({ ...settings, [name]: value }) });
}

interface FormProps {
  onSubmit(): unknown;
  /** Called when any of its fields changes. */
  onChange?(): void;
  /** The label of a button at its end. Without it, give one of its own buttons `type="submit"`. */
  readonly submit?: string;
  readonly children: ReactNode;
}

/** Enter in any of its fields submits it. */
export function Form({ onSubmit, onChange, submit, children }: FormProps): ReactNode {
  return (
    <form
      className="stack"
      onChange={onChange}
      onSubmit={(event) => {
        event.preventDefault();
        // React passes the event of a dialog's form on to the form that opened the dialog.
        event.stopPropagation();
        onSubmit();
      }}
    >
      {children}
      {submit !== undefined && (
        <div className="row end">
          <Button primary type="submit">
            {submit}
          </Button>
        </div>
      )}
    </form>
  );
}
