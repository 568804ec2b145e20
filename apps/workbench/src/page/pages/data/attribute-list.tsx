import type { ReactNode } from "react";
import { count } from "../../../shared/format.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { Button } from "../../components/button.tsx";
import { Section } from "../../components/layout.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { useFoundList } from "../../components/use-found-list.tsx";
import { useAction } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";

interface AttributeListProps {
  readonly table: TableSummary;
  readonly shown: number;
  onShow(index: number): void;
}

export function AttributeList({ table, shown, onShow }: AttributeListProps): ReactNode {
  const { found, listed, end, searchField, keysFor } = useFoundList(
    table.attributes.map((attribute, index) => ({ ...attribute, index })),
    { label: "Find an attribute", onArrow: ({ index }) => onShow(index) },
  );
  const [stored, store] = useStored("data.ticked", { version: 0, indices: [] as number[] });
  const remove = useAction("data.remove");
  const ticked = new Set(stored.version === table.version ? stored.indices : []);
  const tick = (indices: number[]): void =>
    store({ version: table.version, indices: indices.filter((index) => index !== table.target) });
  const toggle = (index: number): void => tick(ticked.delete(index) ? [...ticked] : [...ticked, index]);
  return (
    <Section title="Attributes" tools={searchField}>
      <ul className="attribute-list list-box" aria-label="Attributes">
        {listed.map(({ name, type, index }, at) => (
          <li key={name} className="row hoverable">
            <input
              type="checkbox"
              aria-label={`Select ${name}`}
              aria-disabled={index === table.target}
              checked={ticked.has(index)}
              onChange={() => toggle(index)}
              {...keysFor(at)}
            />
            <button
              type="button"
              className="row"
              aria-current={index === shown}
              onClick={() => onShow(index)}
              {...keysFor(at)}
            >
              <bdi className="grow clipped">{name}</bdi>{" "}
              {index === table.target && <span className="badge accent">target</span>}{" "}
              <span className="hint">{type}</span>
            </button>
          </li>
        ))}
        {end}
      </ul>
      <div className="row">
        <Button onClick={() => tick([...new Set([...ticked, ...found.map(({ index }) => index)])])}>All</Button>
        <Button onClick={() => tick([])}>None</Button>
        <Button onClick={() => tick([...table.attributes.keys()].filter((index) => !ticked.has(index)))}>Invert</Button>
        <span className="grow" />
        <Button
          disabled={ticked.size === 0}
          onClick={() => remove.run({ names: [...ticked].map((index) => table.attributes[index].name) })}
        >
          Remove{ticked.size > 0 && ` ${count(ticked.size)}`}
        </Button>
      </div>
      <ProblemNote problem={remove.problem} />
    </Section>
  );
}
