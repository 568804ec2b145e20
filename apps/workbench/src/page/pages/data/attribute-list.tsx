import { type KeyboardEvent, type ReactNode, useState } from "react";
import { count } from "../../../shared/format.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { Button } from "../../components/button.tsx";
import { Section } from "../../components/layout.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { useAction } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";

const PAGE_SIZE = 200;

interface AttributeListProps {
  readonly table: TableSummary;
  readonly shown: number;
  onShow(index: number): void;
}

export function AttributeList({ table, shown, onShow }: AttributeListProps): ReactNode {
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [stored, store] = useStored("data.ticked", { version: 0, indices: [] as number[] });
  const remove = useAction("data.remove");
  const ticked = new Set(stored.version === table.version ? stored.indices : []);
  const tick = (indices: number[]): void =>
    store({ version: table.version, indices: indices.filter((index) => index !== table.target) });
  const found = [...table.attributes.keys()].filter((index) =>
    table.attributes[index].name.toLowerCase().includes(search.toLowerCase()),
  );
  const listed = found.slice(0, limit);
  const toggle = (index: number): void => tick(ticked.delete(index) ? [...ticked] : [...ticked, index]);
  // The list is one stop for Tab, since it may be thousands long. The arrows move in it.
  const stop = listed.includes(shown) ? shown : listed[0];
  const onKeyDown = (event: KeyboardEvent<HTMLElement>, at: number): void => {
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: listed.length - 1 }[event.key];
    if (next === undefined || listed[next] === undefined) return;
    event.preventDefault();
    onShow(listed[next]);
    event.currentTarget.closest("ul")?.children[next].querySelector<HTMLElement>(event.currentTarget.tagName)?.focus();
  };
  return (
    <Section
      title="Attributes"
      tools={
        <input
          type="search"
          aria-label="Find an attribute"
          placeholder="Find"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      }
    >
      <ul className="attribute-list" aria-label="Attributes">
        {listed.map((index, at) => {
          const { name, type } = table.attributes[index];
          const keys = {
            tabIndex: index === stop ? 0 : -1,
            onKeyDown: (event: KeyboardEvent<HTMLElement>) => onKeyDown(event, at),
          };
          return (
            <li key={name} className={index === shown ? "current" : undefined}>
              <input
                type="checkbox"
                aria-label={`Select ${name}`}
                aria-disabled={index === table.target}
                checked={ticked.has(index)}
                onChange={() => toggle(index)}
                {...keys}
              />
              <button type="button" aria-current={index === shown} onClick={() => onShow(index)} {...keys}>
                <bdi className="grow clipped">{name}</bdi>{" "}
                {index === table.target && <span className="badge accent">target</span>}{" "}
                <span className="hint">{type}</span>
              </button>
            </li>
          );
        })}
        {found.length === 0 && <li className="hint">No name holds that text.</li>}
        {found.length > limit && (
          <li>
            <Button onClick={() => setLimit(limit + PAGE_SIZE)}>
              Show more of the other {count(found.length - limit)}
            </Button>
          </li>
        )}
      </ul>
      <div className="row">
        <Button onClick={() => tick([...new Set([...ticked, ...found])])}>All</Button>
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
