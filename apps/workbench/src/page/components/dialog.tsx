import { type PropsWithChildren, type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { Button, type ButtonProps, IconButton } from "./button.tsx";

/** A modal dialog, open for as long as it is rendered. Its first field gets the focus, and the opener gets it back. */
export function Dialog({ title, onClose, children }: PropsWithChildren<{ title: string; onClose(): void }>): ReactNode {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("input, select, textarea")?.focus();
    return () => dialog?.close();
  }, []);
  return createPortal(
    <dialog
      ref={element}
      className="panel"
      aria-labelledby={id}
      onCancel={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onClose();
      }}
    >
      <header className="row">
        <h2 id={id}>{title}</h2>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </header>
      {children}
    </dialog>,
    document.body,
  );
}

export interface DialogButtonProps extends Pick<ButtonProps, "icon"> {
  readonly label: string;
  /** That of the dialog. */
  readonly title: string;
  children(close: () => void): ReactNode;
}

/** A button that opens a dialog. */
export function DialogButton({ label, icon, title, children }: DialogButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button icon={icon} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
