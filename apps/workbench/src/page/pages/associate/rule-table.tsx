import type { AssociationRule, FrequentItemSet, RuleMetric } from "@mlee/associations";
import { capitalised } from "@mlee/core-data/text";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { count, fixed, percent } from "../../../shared/format.ts";
import { SelectField, TextField } from "../../components/fields.tsx";
import { type Column, PagedTable } from "../../components/table.tsx";

type SortKey = "premise" | "consequence" | "count" | "support" | RuleMetric;

const SIDES = [
  { value: "either", label: "Either side" },
  { value: "premise", label: "If" },
  { value: "consequence", label: "Then" },
] as const;

const byText = new Intl.Collator("en", { numeric: true }).compare;

function Items({ items }: { items: readonly string[] }): ReactNode {
  return (
    <ul className="items">
      {[...items.entries()].map(([at, item]) => (
        <li key={at} className="clipped" title={item}>
          <bdi>{item}</bdi>
        </li>
      ))}
    </ul>
  );
}

/** Each word of the search must be in some item. */
function matches(items: readonly string[], search: string): boolean {
  const text = items.join("\n").toLowerCase();
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => text.includes(word));
}

function compareBy(key: SortKey, first: AssociationRule, second: AssociationRule): number {
  if (key === "premise" || key === "consequence") return byText(first[key].join(" "), second[key].join(" "));
  return first[key] - second[key];
}

export function RuleTable({ rules, metric }: { rules: readonly AssociationRule[]; metric: RuleMetric }): ReactNode {
  const [typed, setTyped] = useState("");
  const [side, setSide] = useState<(typeof SIDES)[number]["value"]>("either");
  const [order, setOrder] = useState<{ key: SortKey; sign: number }>({ key: metric, sign: -1 });
  const search = useDeferredValue(typed);
  const sorted = useMemo(
    () =>
      rules.map((rule, at) => ({ ...rule, number: at + 1 })).sort((a, b) => order.sign * compareBy(order.key, a, b)),
    [rules, order],
  );
  const found = useMemo(
    () =>
      sorted.filter((rule) => matches(side === "either" ? [...rule.premise, ...rule.consequence] : rule[side], search)),
    [sorted, side, search],
  );
  type Rule = (typeof found)[number];
  const sortable = (key: SortKey, title: string, cell: Column<Rule>["cell"]): Column<Rule> => {
    const numeric = key !== "premise" && key !== "consequence";
    const firstSign = numeric ? -1 : 1;
    const direction = order.sign > 0 ? "ascending" : "descending";
    return {
      ...{ title, cell, numeric },
      sorted: key === order.key ? direction : undefined,
      onSort: () => setOrder({ key, sign: key === order.key ? -order.sign : firstSign }),
    };
  };
  const columns: Column<Rule>[] = [
    { title: "No.", numeric: true, cell: ({ number }) => count(number) },
    sortable("premise", "If", ({ premise }) => <Items items={premise} />),
    sortable("consequence", "Then", ({ consequence }) => <Items items={consequence} />),
    sortable("count", "Rows", (rule) => `${count(rule.count)} of ${count(rule.premiseCount)}`),
    sortable("support", "Support", ({ support }) => percent(support)),
    ...(["confidence", "lift", "leverage", "conviction"] as const).map((name) =>
      sortable(name, capitalised(name), (rule) => fixed(rule[name], 2)),
    ),
  ];
  return (
    <>
      <div className="toolbar">
        <TextField type="search" label="Find rules" placeholder="Parts of items" value={typed} onChange={setTyped} />
        <SelectField label="Look in" choices={SIDES} value={side} onChange={(chosen) => setSide(chosen)} />
        <p className="hint" role="status">
          {search.trim() !== "" && `${count(found.length)} of ${count(rules.length, "rule")}`}
        </p>
      </div>
      <PagedTable label="Rules" columns={columns} rows={found} />
    </>
  );
}

interface ItemSetProps {
  readonly itemSets: readonly FrequentItemSet[];
  readonly rowCount: number;
}

export function ItemSetTable({ itemSets, rowCount }: ItemSetProps): ReactNode {
  const [search, setSearch] = useState("");
  const columns: Column<FrequentItemSet>[] = [
    { title: "Items", cell: ({ items }) => <Items items={items} /> },
    { title: "Rows", numeric: true, cell: (set) => count(set.count) },
    { title: "Support", numeric: true, cell: (set) => percent(set.count / rowCount) },
  ];
  return (
    <>
      <div className="toolbar">
        <TextField type="search" label="Find item sets" value={search} onChange={setSearch} />
      </div>
      <PagedTable label="Item sets" columns={columns} rows={itemSets.filter(({ items }) => matches(items, search))} />
    </>
  );
}
