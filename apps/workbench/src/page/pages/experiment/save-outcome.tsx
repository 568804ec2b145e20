import { type ReactNode, useState } from "react";
import { Button } from "../../components/button.tsx";
import { SelectField } from "../../components/fields.tsx";
import { SaveDialog } from "../../components/save-dialog.tsx";
import type { InputOf } from "../../server/api.ts";
import { useAction } from "../../server/hooks.ts";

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
  /** Those of the comparison to save. Without them it saves the report. */
  readonly settings?: InputOf<"experiment.compare">;
}

export function SaveOutcome({ result, folder, settings }: SaveOutcomeProps): ReactNode {
  const isReport = settings === undefined;
  const [isOpen, setOpen] = useState(false);
  const [path, setPath] = useState(`${folder}/${isReport ? "report.html" : "comparison.csv"}`);
  const save = useAction("experiment.save");
  // As with -o, the ending decides.
  const format = FORMATS.find(({ ending }) => path.toLowerCase().endsWith(ending))?.value ?? "text";
  const changeFormat = (wanted: string): void => {
    save.clear();
    setPath(path.replace(/\.\w+$/, "") + FORMATS.find(({ value }) => value === wanted)?.ending);
  };
  return (
    <>
      <Button icon="save" onClick={() => setOpen(true)}>
        {isReport ? "Save report…" : "Export…"}
      </Button>
      {isOpen && (
        <SaveDialog
          title={isReport ? "Save the report" : "Export the comparison"}
          path={path}
          onPathChange={setPath}
          action={save}
          onSave={(overwrite) =>
            save.run({ path, overwrite, settings, format: isReport ? "report" : format }, { result })
          }
          onClose={() => setOpen(false)}
        >
          {!isReport && <SelectField label="Format" choices={FORMATS} value={format} onChange={changeFormat} />}
        </SaveDialog>
      )}
    </>
  );
}
