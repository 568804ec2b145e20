import { type ReactNode, useState } from "react";
import { Command } from "../../components/command.tsx";
import { DialogButton } from "../../components/dialog.tsx";
import { SelectField } from "../../components/fields.tsx";
import { SaveForm } from "../../components/save-form.tsx";
import type { InputOf } from "../../server/api.ts";

const FORMATS = [
  { value: "csv", label: "CSV", ending: ".csv" },
  { value: "markdown", label: "Markdown", ending: ".md" },
  { value: "latex", label: "LaTeX", ending: ".tex" },
  { value: "json", label: "JSON", ending: ".json" },
  { value: "text", label: "Text", ending: ".txt" },
] as const;

interface SaveOutcomeProps {
  readonly result: number;
  readonly folder: string;
  readonly command: string;
  /** Those of the comparison to save. Without them it saves the report. */
  readonly settings?: InputOf<"experiment.compare">;
}

const REPORT = { name: "Report", file: "report.html", label: "Save report…", title: "Save the report" };
const COMPARISON = { name: "Compare", file: "comparison.csv", label: "Export…", title: "Export the comparison" };

/** The command that makes the report or the comparison, and a button that saves it. */
export function SaveOutcome({ result, folder, command, settings }: SaveOutcomeProps): ReactNode {
  const { name, file, label, title } = settings === undefined ? REPORT : COMPARISON;
  const [path, setPath] = useState(`${folder}/${file}`);
  // As with -o, the ending decides.
  const format = FORMATS.find(({ ending }) => path.toLowerCase().endsWith(ending))?.value ?? "text";
  const changeFormat = (wanted: string): void =>
    setPath(path.replace(/\.\w+$/, "") + FORMATS.find(({ value }) => value === wanted)?.ending);
  const input = { path, settings, format: settings === undefined ? "report" : format } as const;
  return (
    <div className="row top">
      <div className="grow">
        <Command label={name} text={command} />
      </div>
      <DialogButton icon="save" label={label} title={title}>
        {(close) => (
          <SaveForm operation="experiment.save" input={input} result={result} onPathChange={setPath} onDone={close}>
            {settings && <SelectField label="Format" choices={FORMATS} value={format} onChange={changeFormat} />}
          </SaveForm>
        )}
      </DialogButton>
    </div>
  );
}
