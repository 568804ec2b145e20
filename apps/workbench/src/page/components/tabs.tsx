import { type KeyboardEvent, type ReactNode, useId } from "react";
import { useStored } from "../use-stored.ts";

export interface Tab {
  readonly title: string;
  readonly content: ReactNode;
}

interface TabsProps {
  /** Names the tabs for screen readers, and is the key under which the choice is remembered. */
  readonly label: string;
  /** `false` leaves a tab out. */
  readonly tabs: readonly (Tab | false)[];
}

export function Tabs({ label, tabs: given }: TabsProps): ReactNode {
  const id = useId();
  const tabs = given.filter((tab) => tab !== false);
  const [title, setTitle] = useStored(`tabs.${label}`, "");
  const current = Math.max(
    0,
    tabs.findIndex((tab) => tab.title === title),
  );
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const wanted = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const next = (wanted + tabs.length) % tabs.length;
    setTitle(tabs[next].title);
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div className="tabs column">
      <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map((tab, at) => (
          <button
            key={tab.title}
            type="button"
            role="tab"
            id={`${id}-${at}`}
            aria-selected={at === current}
            aria-controls={id}
            tabIndex={at === current ? 0 : -1}
            onClick={() => setTitle(tab.title)}
          >
            {tab.title}
          </button>
        ))}
      </div>
      <div key={tabs[current].title} className="column" role="tabpanel" id={id} aria-labelledby={`${id}-${current}`}>
        {tabs[current].content}
      </div>
    </div>
  );
}
