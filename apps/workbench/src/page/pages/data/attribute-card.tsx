import { formatDate } from "@mlee/core-data/text";
import type { ReactNode } from "react";
import type { AttributeView } from "../../../server/operations/data/attribute.ts";
import { count, figure, percent } from "../../../shared/format.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { Legend } from "../../components/class-colours.tsx";
import { type Figure, Figures, Section } from "../../components/layout.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { useQuery } from "../../server/hooks.ts";
import { Histogram } from "./histogram.tsx";

const DAY_MS = 86_400_000;

function figuresOf({ statistics }: AttributeView, rowCount: number): Figure[] {
  const { type, missing, distinct, unique, min, max, mean, deviation } = statistics;
  const counts: Figure[] = [
    ["Type", type],
    ["Missing", missing === 0 ? "0" : `${count(missing)} (${percent(missing / rowCount, 0)})`],
    ["Distinct", count(distinct)],
    ["Unique", count(unique)],
  ];
  if (Number.isNaN(min)) return counts;
  const show = (value: number): string => (type === "date" ? formatDate(Math.round(value)) : figure(value));
  const spread = type === "date" ? `${figure(deviation / DAY_MS)} days` : figure(deviation);
  return [...counts, ["Minimum", show(min)], ["Maximum", show(max)], ["Mean", show(mean)], ["Deviation", spread]];
}

export function AttributeCard({ table, index }: { table: TableSummary; index: number }): ReactNode {
  const { answer, problem, isLoading } = useQuery("data.attribute", { index });
  return (
    <Section
      card
      title={<bdi>{(answer?.statistics ?? table.attributes[index]).name}</bdi>}
      tools={answer && answer.bars.length > 0 && <Legend labels={answer.classes} />}
    >
      <ProblemNote problem={problem} />
      <div className="attribute-card" aria-busy={isLoading}>
        {answer !== undefined && <Figures small figures={figuresOf(answer, table.rowCount)} />}
        {answer !== undefined && answer.bars.length > 0 && <Histogram view={answer} />}
        {answer?.bars.length === 0 && <p className="hint centred">There are no numbers or labels to draw.</p>}
      </div>
      {answer !== undefined && answer.otherLabels > 0 && (
        <p className="hint">{count(answer.otherLabels, "rarer label")} not drawn.</p>
      )}
    </Section>
  );
}

const MAX_DRAWN = 60;

function SmallHistogram({ index, name }: { index: number; name: string }): ReactNode {
  const { answer } = useQuery("data.attribute", { index });
  return (
    <figure className="card">
      <figcaption className="clipped">{name}</figcaption>
      {answer !== undefined && <Histogram small view={answer} />}
    </figure>
  );
}

/** Those of a wide table start at the attribute that is chosen. */
export function AllHistograms({ table, from }: { table: TableSummary; from: number }): ReactNode {
  const total = table.attributes.length;
  const start = Math.max(0, Math.min(from, total - MAX_DRAWN));
  const drawn = table.attributes.slice(start, start + MAX_DRAWN);
  return (
    <>
      {total > MAX_DRAWN && (
        <p className="hint">
          Attributes {count(start + 1)} to {count(start + drawn.length)} of {count(total)}. Choose another in the list
          to start from there.
        </p>
      )}
      <div className="all-histograms">
        {drawn.map(({ name }, offset) => (
          <SmallHistogram key={name} index={start + offset} name={name} />
        ))}
      </div>
    </>
  );
}
