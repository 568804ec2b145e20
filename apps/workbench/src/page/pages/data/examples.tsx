import type { ReactNode } from "react";
import type { InputOf } from "../../server/api.ts";
import { useQuery } from "../../server/hooks.ts";

export type SourceRequest = InputOf<"data.open">["source"];

export function Examples({ onOpen }: { onOpen(source: SourceRequest): void }): ReactNode {
  const examples = useQuery("data.examples", {}).answer ?? [];
  return (
    <ul className="examples" aria-label="Examples">
      {examples.map(({ name, summary }) => (
        <li key={name}>
          <button type="button" className="column panel" onClick={() => onOpen({ kind: "example", name })}>
            <strong>{name}</strong> <span className="hint">{summary}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
