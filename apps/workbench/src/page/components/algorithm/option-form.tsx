// The form of any algorithm, made from its declared options.

import { capitalised } from "@mlee/core-data/text";
import { type ReactNode, useState } from "react";
import type { OptionForm as Declared } from "../../../server/operations/algorithms.ts";
import { IconButton } from "../button.tsx";
import { CheckField, SelectField, TextField } from "../fields.tsx";
import type { AlgorithmFieldProps } from "./algorithm-field.tsx";
import { AlgorithmPicker } from "./algorithm-picker.tsx";
import { type PlainSpec, readPlain, withOption } from "./plain-spec.ts";
import { useForms } from "./use-forms.ts";

interface ControlProps {
  readonly option: Declared;
  /** undefined if the spec leaves the option out. */
  readonly given: readonly string[] | undefined;
  onChange(texts: readonly string[]): void;
}

function Nested({ kind, label, spec, onChange }: AlgorithmFieldProps): ReactNode {
  const plain = readPlain(spec, useForms(kind));
  return (
    <div className="stack grow">
      <AlgorithmPicker kind={kind} label={label} chosen={plain?.form} onPick={onChange} forTable={false} />
      {plain !== undefined && <OptionForm plain={plain} onChange={onChange} />}
    </div>
  );
}

function NestedControl({ option, given, onChange, kind }: ControlProps & { kind: string }): ReactNode {
  const { name, help, control } = option;
  const specs = given ?? option.defaults;
  const isList = control.type === "algorithms";
  return (
    <fieldset className="nested stack">
      <legend>
        {name} <span className="hint">{help}</span>
      </legend>
      {[...specs.entries()].map(([at, spec]) => (
        <div key={at} className="row top">
          <Nested
            kind={kind}
            label={isList ? `${name} ${at + 1}` : name}
            spec={spec}
            onChange={(changed) => onChange(specs.with(at, changed))}
          />
          {isList && specs.length > 1 && (
            <IconButton
              icon="close"
              label={`Remove ${name} ${at + 1}`}
              onClick={() => onChange(specs.toSpliced(at, 1))}
            />
          )}
        </div>
      ))}
      {(isList || specs.length === 0) && (
        <AlgorithmPicker
          kind={kind}
          label={isList ? `Next ${name}` : name}
          chosen={undefined}
          onPick={(added) => onChange([...specs, added])}
          forTable={false}
        />
      )}
    </fieldset>
  );
}

/** A spec leaves out a default, but "1" on the way to "10" must stay in the field. So it holds its own text while it has the focus. */
function TextControl({ option, given, onChange }: ControlProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const { name, help, allowed, defaults, control } = option;
  const type = (text: string): void => {
    setTyped(text);
    onChange(text === "" ? [] : [text]);
  };
  return (
    <TextField
      label={name}
      hint={capitalised(help)}
      title={capitalised(allowed)}
      inputMode={control.type === "number" ? "decimal" : undefined}
      placeholder={defaults[0]}
      value={typed ?? given?.[0] ?? defaults[0] ?? ""}
      onChange={type}
      onBlur={() => setTyped(undefined)}
    />
  );
}

function Control(props: ControlProps): ReactNode {
  const { option, given, onChange } = props;
  const { control } = option;
  const shared = { label: option.name, hint: capitalised(option.help) };
  const value = given?.[0] ?? option.defaults[0] ?? "";
  if ("kind" in control) return <NestedControl {...props} kind={control.kind} />;
  if (control.type === "switch")
    return <CheckField {...shared} value={value === "true"} onChange={(isOn) => onChange([String(isOn)])} />;
  if (control.type !== "choice") return <TextControl {...props} />;
  const unset = option.defaults.length === 0 ? [{ value: "", label: "(not set)" }] : [];
  const unknown = value === "" || control.choices.includes(value) ? [] : [value];
  return (
    <SelectField
      {...shared}
      value={value}
      choices={[...unset, ...control.choices, ...unknown]}
      onChange={(choice) => onChange(choice === "" ? [] : [choice])}
    />
  );
}

export function OptionForm({ plain, onChange }: { plain: PlainSpec; onChange(spec: string): void }): ReactNode {
  const { form, texts } = plain;
  if (form.options.length === 0) return null;
  return (
    <div className="options column">
      {form.options.map((option) => (
        <Control
          key={`${form.name} ${option.name}`}
          option={option}
          given={texts.get(option.name)}
          onChange={(values) => onChange(withOption(plain, option.name, values))}
        />
      ))}
    </div>
  );
}
