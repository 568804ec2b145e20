import { type ReactNode, useState } from "react";
import { Button } from "../../components/button.tsx";
import { SaveDialog } from "../../components/save-dialog.tsx";
import { useAction } from "../../server/hooks.ts";

interface SaveModelProps {
  readonly result: number;
  readonly suggestion: string;
  /** What the model is, and which command applies it. */
  readonly children: ReactNode;
}

export function SaveModel({ result, suggestion, children }: SaveModelProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [path, setPath] = useState(suggestion);
  const save = useAction("classify.save");
  return (
    <>
      <Button icon="save" onClick={() => setOpen(true)}>
        Save model…
      </Button>
      {isOpen && (
        <SaveDialog
          title="Save the model"
          path={path}
          onPathChange={setPath}
          action={save}
          onSave={(overwrite) => save.run({ path, overwrite }, { result })}
          onClose={() => setOpen(false)}
        >
          <p className="hint">{children} A name that ends in .xml saves it as XML.</p>
        </SaveDialog>
      )}
    </>
  );
}
