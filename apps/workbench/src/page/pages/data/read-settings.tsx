import type { ReactNode } from "react";
import type { ReadFlags } from "../../../server/files/sources.ts";
import { SelectField, TextField } from "../../components/fields.tsx";
import { useQuery } from "../../server/hooks.ts";

const FOUND_OUT = { value: "", label: "Find out" };
const TEXTS = [
  ["separator", "Separator", "; or tab"],
  ["encoding", "Encoding", "windows-1250"],
  ["sheet", "Sheet", "a name or a number"],
  ["mergeSpellings", "Merge spellings such as yes and YES in", "answer,5"],
  ["dateFormat", "Date format", "dd/MM/yyyy"],
  ["nominal", "Columns of labels", "zip,3-5"],
  ["string", "Columns of free text", "comment"],
  ["numeric", "Columns of numbers", "price"],
  ["date", "Columns of dates", "sold"],
] as const;

/** For a file that is guessed wrongly. */
export function ReadSettings({ flags, onChange }: { flags: ReadFlags; onChange(flags: ReadFlags): void }): ReactNode {
  const formats = useQuery("files.formats", {}).answer ?? [];
  const set = (changes: ReadFlags): void => onChange({ ...flags, ...changes });
  const headers = [FOUND_OUT, { value: "true", label: "Names the columns" }, { value: "false", label: "Is data" }];
  return (
    <details>
      <summary>How to read it{Object.values(flags).some((value) => value !== undefined) && " (changed)"}</summary>
      <div className="field-grid">
        <SelectField
          label="Format"
          value={flags.format ?? ""}
          choices={[FOUND_OUT, ...formats.map(({ name }) => name)]}
          onChange={(format) => set({ format: format || undefined })}
        />
        <SelectField
          label="First row"
          value={String(flags.header ?? "")}
          choices={headers}
          onChange={(text) => set({ header: text === "" ? undefined : text === "true" })}
        />
        <SelectField<"" | "." | ",">
          label="Decimal mark"
          value={flags.decimal ?? ""}
          choices={[
            { ...FOUND_OUT, value: "" },
            { value: ".", label: "Point" },
            { value: ",", label: "Comma" },
          ]}
          onChange={(mark) => set({ decimal: mark || undefined })}
        />
        <TextField
          label="Missing value"
          placeholder="NA"
          value={flags.missing?.[0] ?? ""}
          onChange={(text) => set({ missing: text === "" ? undefined : [text] })}
        />
        {TEXTS.map(([name, label, placeholder]) => (
          <TextField
            key={name}
            label={label}
            placeholder={placeholder}
            value={flags[name] ?? ""}
            onChange={(text) => set({ [name]: text || undefined })}
          />
        ))}
      </div>
    </details>
  );
}
