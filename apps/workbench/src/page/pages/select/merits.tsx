import type { MeanAndDeviation } from "@mlee/selection";
import type { ReactNode } from "react";
import type { JudgedAttribute } from "../../../server/operations/select/run.ts";
import { count, fixed } from "../../../shared/format.ts";
import { Bar } from "../../components/bar.tsx";
import { NO_CLASS_COLOUR } from "../../components/class-colours.tsx";
import { type Figure, Figures } from "../../components/layout.tsx";
import { type Column, PagedTable } from "../../components/table.tsx";
import type { ViewOf } from "../../server/api.ts";

type View = ViewOf<"select.run">;

export function SelectionFigures({ view }: { view: View }): ReactNode {
  const { attributes, folds, subset, target, evaluator, search } = view;
  const chosen = (least: number): number => attributes.filter(({ timesChosen }) => timesChosen >= least).length;
  const detail = `of ${count(attributes.length, "attribute")}`;
  const judged = `the best of ${count(subset?.subsetsJudged ?? 0, "subset")}`;
  const figures: Figure[] = [
    [folds === undefined ? "Selected" : "Selected in every fold", count(chosen(folds ?? 1)), detail],
    folds !== undefined && ["Selected in some fold", count(chosen(1)), detail],
    subset !== undefined && ["Merit of the subset", fixed(subset.merit, 4), judged],
  ];
  return (
    <>
      <Figures figures={figures} />
      <p className="hint">
        For <bdi>{target}</bdi>, judged by {evaluator} and searched by {search}
        {folds === undefined ? ", on all rows." : `, on the training rows of each of ${folds} folds.`}
      </p>
    </>
  );
}

function withSpread(spread: MeanAndDeviation | undefined, decimals: number): string {
  if (spread === undefined) return "";
  const mean = fixed(spread.mean, decimals);
  return Number.isNaN(spread.deviation) ? mean : `${mean} ± ${fixed(spread.deviation, decimals)}`;
}

function rankingColumns({ attributes, folds }: View): Column<JudgedAttribute>[] {
  const merits = attributes.map(({ merit }) => merit?.mean ?? 0).filter(Number.isFinite);
  const least = merits.reduce((a, b) => Math.min(a, b), 0);
  const most = merits.reduce((a, b) => Math.max(a, b), 0);
  const bar = ({ merit, timesChosen }: JudgedAttribute): ReactNode =>
    merit && (
      <Bar value={merit.mean} least={least} most={most} colour={timesChosen > 0 ? undefined : NO_CLASS_COLOUR} />
    );
  return [
    { title: "Rank", numeric: true, cell: ({ rank }) => withSpread(rank, folds === undefined ? 0 : 1) },
    { title: "Merit", numeric: true, cell: ({ merit }) => withSpread(merit, 4) },
    { title: "", cell: bar },
  ];
}

export function Merits({ view }: { view: View }): ReactNode {
  const { attributes, folds } = view;
  const selected = ({ timesChosen }: JudgedAttribute): ReactNode => {
    if (folds !== undefined) return `${timesChosen} of ${folds} folds`;
    return timesChosen > 0 ? <span className="badge accent">yes</span> : <span className="badge">no</span>;
  };
  const columns: Column<JudgedAttribute>[] = [
    { title: "Attribute", cell: ({ name }) => <bdi>{name}</bdi> },
    { title: "Selected", numeric: folds !== undefined, cell: selected },
  ];
  if (attributes.some(({ merit }) => merit !== undefined)) columns.push(...rankingColumns(view));
  else if (folds !== undefined)
    columns.push({ title: "", cell: (row) => <Bar value={row.timesChosen} most={folds} /> });
  return <PagedTable label="Merits" columns={columns} rows={attributes} />;
}
