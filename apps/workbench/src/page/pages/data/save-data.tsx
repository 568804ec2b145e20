import { type ReactNode, useState } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { SelectField } from "../../components/fields.tsx";
import { Notes } from "../../components/messages.tsx";
import { SaveForm } from "../../components/save-form.tsx";
import { useQuery } from "../../server/hooks.ts";

const LEAK =
  "The file will hold the filters' output as fitted on all rows. Cross-validating that file can flatter a learner.";

export function SaveData({ table, onDone }: { table: TableSummary; onDone(): void }): ReactNode {
  const formats = useQuery("files.formats", {}).answer?.filter(({ writable }) => writable) ?? [];
  const [path, setPath] = useState(`${table.name}.arff`);
  const [chosen, setChosen] = useState("arff");
  // A typed extension chooses the format, unless it is one of the chosen format's too.
  const extension = /(\.[^./\\]+?)(?:\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? "";
  const fitting = formats.filter(({ extensions }) => extensions.includes(extension));
  const ownsNone = formats.find(({ name }) => name === chosen)?.extensions.length === 0;
  const format = ownsNone || fitting.some(({ name }) => name === chosen) ? chosen : (fitting[0]?.name ?? chosen);
  const choose = (name: string): void => {
    const [ending = ".json"] = formats.find((each) => each.name === name)?.extensions ?? [];
    setChosen(name);
    setPath(path.replace(/(?:\.[^./\\]+?)?(\.gz)?$/i, `${ending}$1`));
  };
  return (
    <SaveForm operation="data.save" input={{ path, format }} onPathChange={setPath} onDone={onDone}>
      <SelectField
        label="Format"
        value={format}
        onChange={choose}
        choices={formats.map(({ name, summary }) => ({ value: name, label: `${name}: ${summary}` }))}
        hint="End the name in .gz to compress it."
      />
      <Notes notes={table.steps.some(({ inFolds }) => inFolds) ? [LEAK] : []} />
    </SaveForm>
  );
}
