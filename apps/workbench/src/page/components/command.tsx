import { type ReactNode, useEffect, useState } from "react";
import type { ShownCommand } from "../../shared/state.ts";
import { IconButton } from "./button.tsx";

const CONFIRM_MS = 1500;

/** A command that reproduces what is shown, with a button that copies it. */
export function Command({ label, text }: ShownCommand): ReactNode {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    const timer = outcome === "" ? undefined : setTimeout(() => setOutcome(""), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => setOutcome("Copied"),
      () => setOutcome("The browser did not allow copying"),
    );
  return (
    <figure className="command panel">
      <figcaption className="hint">{label}</figcaption>
      <code>{text}</code>
      <span className="unseen" role="status">
        {outcome}
      </span>
      <IconButton icon={outcome === "Copied" ? "check" : "copy"} label="Copy the command" onClick={copy} />
    </figure>
  );
}
