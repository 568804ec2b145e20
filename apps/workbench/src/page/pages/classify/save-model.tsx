import { type ReactNode, useState } from "react";
import { DialogButton } from "../../components/dialog.tsx";
import { SaveForm } from "../../components/save-form.tsx";

interface SaveModelProps {
  readonly result: number;
  readonly suggestion: string;
  /** What the model is, and which command applies it. */
  readonly children: ReactNode;
}

export function SaveModel({ result, suggestion, children }: SaveModelProps): ReactNode {
  const [path, setPath] = useState(suggestion);
  return (
    <DialogButton icon="save" label="Save model…" title="Save the model">
      {(close) => (
        <SaveForm operation="classify.save" input={{ path }} result={result} onPathChange={setPath} onDone={close}>
          <p className="hint">{children} A name that ends in .xml saves it as XML.</p>
        </SaveForm>
      )}
    </DialogButton>
  );
}
