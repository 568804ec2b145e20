import { capitalised } from "@mlee/core-data/text";
import type { Reading } from "@mlee/jobs";
import type { ReactNode } from "react";
import { SelectField, TextField } from "../../components/fields.tsx";
import { useQuery } from "../../server/hooks.ts";

const WORDS: Readonly<Record<string, string>> = {
  "": "Find out",
  true: "Yes",
  false: "No",
  ".": "Point",
  ",": "Comma",
};

/** For a file that is guessed wrongly. It has a control for each flag that reads a file. */
export function ReadSettings({ flags, onChange }: { flags: Reading; onChange(flags: Reading): void }): ReactNode {
  const fields = useQuery("files.reading", {}).answer ?? [];
  const controls = fields.map(({ name, help, choices, isList, isNumber }) => {
    const parse = (text: string): unknown =>
      isList ? [text] : isNumber ? Number(text) : (choices?.find((choice) => String(choice) === text) ?? text);
    const control = {
      label: capitalised(name.replace(/[A-Z]/g, " $&").toLowerCase()),
      hint: help,
      value: String(flags[name as keyof Reading] ?? ""),
      onChange: (text: string) => onChange({ ...flags, [name]: text === "" ? undefined : parse(text) }),
    };
    if (choices === undefined) return <TextField key={name} type={isNumber ? "number" : "text"} {...control} />;
    const labelled = ["", ...choices.map(String)].map((value) => ({ value, label: WORDS[value] ?? value }));
    return <SelectField key={name} choices={labelled} {...control} />;
  });
  return (
    <details>
      <summary>How to read it{Object.values(flags).some((value) => value !== undefined) && " (changed)"}</summary>
      <div className="field-grid">{controls}</div>
    </details>
  );
}
