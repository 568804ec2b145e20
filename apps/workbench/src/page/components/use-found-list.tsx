// What the lists of attributes and of files share: a search by name, a limit on what is drawn, and the arrow keys.

import { type HTMLAttributes, type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { count } from "../../shared/format.ts";
import { Button } from "./button.tsx";
import { Input } from "./fields.tsx";

const PAGE_SIZE = 200;

interface ListOptions<Item> {
  /** Names the search field for screen readers. */
  readonly label: string;
  onArrow?(item: Item): void;
}

interface FoundList<Item> {
  readonly found: readonly Item[];
  /** The start of `found`. Each is to be a child of one `<ul>`, and `end` follows them. */
  readonly listed: readonly Item[];
  readonly end: ReactNode;
  readonly searchField: ReactNode;
  readonly isSearching: boolean;
  /** For the controls of an entry. Only one entry is a stop for Tab, since there may be thousands. */
  keysFor(position: number): Pick<HTMLAttributes<HTMLElement>, "tabIndex" | "onFocus" | "onKeyDown">;
  /** For when other items take the place of these: it clears the search, and gives it the focus. */
  restart(): void;
}

export function useFoundList<Item extends { readonly name: string }>(
  items: readonly Item[],
  { label, onArrow }: ListOptions<Item>,
): FoundList<Item> {
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [focused, setFocused] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  const found = items.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  const listed = found.slice(0, limit);
  const searchFor = (text: string): void => {
    setSearch(text);
    setFocused(0);
  };
  const move = (event: KeyboardEvent<HTMLElement>, from: number): void => {
    const to = { ArrowDown: from + 1, ArrowUp: from - 1, Home: 0, End: listed.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (listed[to] === undefined) return;
    onArrow?.(listed[to]);
    const control = event.currentTarget;
    control.closest("ul")?.children[to].querySelector<HTMLElement>(control.tagName)?.focus();
  };
  return {
    found,
    listed,
    isSearching: search !== "",
    searchField: (
      <Input ref={field} type="search" aria-label={label} placeholder="Find" value={search} onChange={searchFor} />
    ),
    end: (
      <>
        {found.length === 0 && items.length > 0 && <li className="hint">No name holds that text.</li>}
        {found.length > limit && (
          <li>
            <Button onClick={() => setLimit(limit + PAGE_SIZE)}>
              Show more of the other {count(found.length - limit)}
            </Button>
          </li>
        )}
      </>
    ),
    keysFor: (position) => ({
      tabIndex: position === Math.min(focused, listed.length - 1) ? 0 : -1,
      onFocus: () => setFocused(position),
      onKeyDown: (event) => move(event, position),
    }),
    restart(): void {
      searchFor("");
      field.current?.focus();
    },
  };
}
