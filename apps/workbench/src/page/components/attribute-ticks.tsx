import type { ReactNode } from "react";
import { count } from "../../shared/format.ts";
import type { AttributeSummary } from "../../shared/state.ts";
import { useStored } from "../use-stored.ts";
import { Button } from "./button.tsx";
import { Section } from "./layout.tsx";
import { useFoundList } from "./use-found-list.tsx";

/** A shorter list needs no search. */
const FEW = 12;

interface AttributeTicksProps {
  readonly title: string;
  readonly attributes: readonly AttributeSummary[];
  /** Names. */
  readonly ticked: readonly string[];
  onChange(ticked: string[]): void;
}

/** A choice of attributes. */
export function AttributeTicks({ title, attributes, ticked, onChange }: AttributeTicksProps): ReactNode {
  const { found, listed, end, searchField, isSearching, keysFor } = useFoundList(attributes, {
    label: "Find an attribute",
  });
  const isTicked = new Set(ticked);
  const set = (some: readonly AttributeSummary[], tick: boolean): void => {
    const changed = new Set(some.map(({ name }) => name));
    onChange(attributes.map(({ name }) => name).filter((name) => (changed.has(name) ? tick : isTicked.has(name))));
  };
  const tools = (
    <>
      <span className="hint numeric">
        {count(ticked.length)} of {count(attributes.length)}
      </span>
      <Button onClick={() => set(found, true)}>All</Button>
      <Button onClick={() => set(found, false)}>None</Button>
    </>
  );
  return (
    <Section title={title} tools={tools}>
      {(attributes.length > FEW || isSearching) && searchField}
      <ul className="ticks list-box">
        {listed.map((attribute, at) => (
          <li key={attribute.name}>
            <label className="row hoverable">
              <input
                type="checkbox"
                aria-label={attribute.name}
                checked={isTicked.has(attribute.name)}
                {...keysFor(at)}
                onChange={(event) => set([attribute], event.target.checked)}
              />
              <bdi className="grow clipped">{attribute.name}</bdi>
              <span className="hint">{attribute.type}</span>
            </label>
          </li>
        ))}
        {end}
      </ul>
    </Section>
  );
}

interface Ignoring extends Pick<AttributeTicksProps, "attributes" | "ticked" | "onChange"> {
  readonly ignored: string[];
}

/** For a list in which all is ticked at first. What is left out is remembered by name, so it outlasts changes to the table. */
export function useIgnored(key: string, attributes: readonly AttributeSummary[]): Ignoring {
  const [stored, store] = useStored<string[]>(key, []);
  const names = attributes.map(({ name }) => name);
  const without = (some: readonly string[]): string[] => {
    const gone = new Set(some);
    return names.filter((name) => !gone.has(name));
  };
  const ticked = without(stored);
  return { attributes, ticked, ignored: without(ticked), onChange: (wanted) => store(without(wanted)) };
}
