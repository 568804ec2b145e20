import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { AlgorithmForm } from "../../../server/operations/algorithms.ts";
import { useQuery } from "../../server/hooks.ts";
import { Dialog } from "../dialog.tsx";
import { Form, Input } from "../fields.tsx";
import { Icon } from "../icon.tsx";
import { useForms } from "./use-forms.ts";

/** What an algorithm is chosen for. */
export interface AlgorithmUse {
  /** "learner", "filter", "clusterer" and so on. */
  readonly kind: string;
  /** Names the control for screen readers. */
  readonly label: string;
  /** false if it will not run on the open table, as in an experiment. Otherwise, those that cannot handle that say why. */
  readonly forTable?: boolean;
  /** The attributes of the open table that it will not be given. */
  readonly leftOut?: string[];
}

interface PickerProps extends AlgorithmUse {
  readonly chosen: AlgorithmForm | undefined;
  onPick(name: string): void;
}

function shortAliases({ aliases }: AlgorithmForm): string[] {
  return [...new Set(aliases.map((alias) => alias.replace(/^(?:[a-z]\w*\.)+(?=[A-Z])/, "")))];
}

/** Lower is better; Infinity is no match. */
function matchOf(form: AlgorithmForm, search: string): number {
  const wanted = search.trim().toLowerCase();
  const names = [form.name, ...shortAliases(form)].map((name) => name.toLowerCase());
  if (wanted === "" || names.includes(wanted)) return 0;
  if (names.some((name) => name.includes(wanted))) return 1;
  const text = [form.summary, ...form.aliases].join(" ").toLowerCase();
  return wanted.split(/\s+/).every((word) => text.includes(word)) ? 2 : Infinity;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...(event.currentTarget.closest("dialog")?.querySelectorAll<HTMLElement>("input, li button") ?? [])];
  if (step === undefined) return;
  event.preventDefault();
  stops[stops.indexOf(event.currentTarget) + step]?.focus();
}

function Choices({ kind, chosen, onPick, forTable = true, leftOut }: PickerProps): ReactNode {
  const [search, setSearch] = useState("");
  const refusals = useQuery("algorithms.refusals", forTable ? { kind, leftOut } : undefined).answer;
  const isRefused = ({ name }: AlgorithmForm): number => Number(refusals?.get(name) !== undefined);
  const found = useForms(kind)
    .filter((form) => matchOf(form, search) < Infinity)
    .sort((a, b) => matchOf(a, search) - matchOf(b, search) || isRefused(a) - isRefused(b));
  return (
    <Form onSubmit={() => found.length > 0 && onPick(found[0].name)}>
      <Input
        type="search"
        aria-label="Search"
        placeholder="Search by name, Weka's name or purpose"
        value={search}
        onKeyDown={moveFocus}
        onChange={setSearch}
      />
      <ul className="pick-list list-box tall">
        {found.map((form) => (
          <li key={form.name}>
            <button
              type="button"
              className={isRefused(form) ? "column hoverable unsuitable" : "column hoverable"}
              aria-current={form === chosen}
              onKeyDown={moveFocus}
              onClick={() => onPick(form.name)}
            >
              <span className="row">
                <strong>{form.name}</strong>{" "}
                <span className="hint clipped">{shortAliases(form).slice(0, 3).join(", ")}</span>
              </span>{" "}
              <span>{form.summary}</span>{" "}
              {isRefused(form) > 0 && <span className="refusal">{refusals?.get(form.name)}</span>}
            </button>
          </li>
        ))}
        {found.length === 0 && <li className="hint">Nothing matches.</li>}
      </ul>
    </Form>
  );
}

/** A button that shows the chosen algorithm, and opens the list of all of its kind. */
export function AlgorithmPicker(props: PickerProps): ReactNode {
  const { label, chosen, onPick } = props;
  const [isOpen, setOpen] = useState(false);
  const pick = (name: string): void => {
    setOpen(false);
    if (name !== chosen?.name) onPick(name);
  };
  return (
    <>
      <button
        type="button"
        className="picker hoverable row"
        aria-haspopup="dialog"
        aria-label={`${label}: ${chosen?.name ?? "choose"}`}
        onClick={() => setOpen(true)}
      >
        <span className="grow">
          <strong>{chosen?.name ?? "Choose…"}</strong>
          <span className="hint">{chosen?.summary}</span>
        </span>
        <Icon name="down" />
      </button>
      {isOpen && (
        <Dialog title={`Choose the ${label.toLowerCase()}`} onClose={() => setOpen(false)}>
          <Choices {...props} onPick={pick} />
        </Dialog>
      )}
    </>
  );
}
