import { type ReactNode, useMemo, useState } from "react";
import { type Axis, type Point, placeOf } from "../../../shared/plot.ts";
import { marksOf, type Range, type Region } from "../../../shared/region.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { Button } from "../../components/button.tsx";
import { SelectField } from "../../components/fields.tsx";
import { Section, SplitPage } from "../../components/layout.tsx";
import { RowValues } from "../../components/plot/row-values.tsx";
import { type Plotted, ScatterPlot } from "../../components/plot/scatter-plot.tsx";
import { rectangleOf, type Tool } from "../../components/plot/use-outline.ts";
import { useStored } from "../../use-stored.ts";
import { NO_ENDS, RangeFields, type RangeTexts, regionOf } from "./range-fields.tsx";
import { SelectionActions } from "./selection-actions.tsx";

/** The names of a plot's axes. */
export interface Pair {
  readonly x: string;
  readonly y: string;
}

const TOOLS = [
  { value: "rectangle", label: "A rectangle" },
  { value: "lasso", label: "A lasso" },
] as const;

interface EnlargedPlotProps {
  readonly table: TableSummary;
  /** What can be an axis. */
  readonly names: readonly string[];
  readonly pair: Pair;
  /** undefined goes back to the matrix. */
  onPair(pair: Pair | undefined): void;
  readonly plotted: Plotted | undefined;
  readonly jitter: number;
  readonly dotSize: number;
  /** Whether it takes the place of the matrix, and so must take the focus. */
  readonly isOpening: boolean;
  /** What it shares with the matrix: the fields for the look, the colours' key, and the words on the sample. */
  readonly common: ReactNode;
  readonly caption: ReactNode;
  readonly words: string;
}

/** As `useState`, but the value is lost when `key` changes. */
function useWhile<Value>(key: string): [Value | undefined, (value: Value | undefined) => void] {
  const [held, setHeld] = useState<{ key: string; value: Value | undefined }>();
  return [held?.key === key ? held.value : undefined, (value) => setHeld({ key, value })];
}

function endsOf(axis: Axis, { from, to }: Range): [number, number] {
  const half = axis.type === "nominal" ? 0.5 : 0;
  return [from === undefined ? 0 : placeOf(axis, from - half), to === undefined ? 1 : placeOf(axis, to + half)];
}

function outlineOf(region: Region, { x, y }: Plotted): Point[] {
  if (region.kind === "outline") return region.points;
  const [[left, right], [bottom, top]] = [endsOf(x.axis, region.x), endsOf(y.axis, region.y)];
  return rectangleOf([left, bottom], [right, top]);
}

export function EnlargedPlot(props: EnlargedPlotProps): ReactNode {
  const { table, names, pair, onPair, plotted, jitter, dotSize } = props;
  const [tool, setTool] = useStored<Tool>("visualise.tool", "rectangle");
  const [picked, pick] = useWhile<number>(`${table.version}`);
  // A selection means nothing on other axes, or in another table.
  const [chosen, choose] = useWhile<{ points?: Point[]; texts?: RangeTexts }>(JSON.stringify([table.version, pair]));
  const { rows, x, y } = plotted ?? {};
  const region = useMemo((): Region | undefined => {
    if (chosen?.points !== undefined) return { kind: "outline", points: chosen.points, jitter };
    return chosen?.texts && x && y && regionOf(chosen.texts, x.axis, y.axis);
  }, [chosen, jitter, x, y]);
  const marks = useMemo(() => region && x && y && marksOf(region, x, y, rows), [region, x, y, rows]);
  const side = (
    <>
      <div className="stack">
        <div className="field-grid">
          <SelectField label="X" choices={names} value={pair.x} onChange={(name) => onPair({ ...pair, x: name })} />
          <SelectField label="Y" choices={names} value={pair.y} onChange={(name) => onPair({ ...pair, y: name })} />
        </div>
        {props.common}
      </div>
      <Section title="Select rows">
        <SelectField label="Drag" choices={TOOLS} value={tool} onChange={setTool} />
        {x && y && (
          <RangeFields x={x.axis} y={y.axis} texts={chosen?.texts ?? NO_ENDS} onChange={(texts) => choose({ texts })} />
        )}
        <SelectionActions table={table} pair={pair} region={region} onClear={() => choose(undefined)} />
      </Section>
    </>
  );
  return (
    <SplitPage side={side}>
      <header className="row page-header">
        <div className="grow">
          <h2 className="clipped">
            <bdi>{pair.y}</bdi> against <bdi>{pair.x}</bdi>
          </h2>
          <p className="hint">{props.words} Click a dot for its row, or drag to select rows.</p>
        </div>
        <Button autoFocus={props.isOpening} onClick={() => onPair(undefined)}>
          Back to the matrix
        </Button>
      </header>
      <div className="card plot-card column">
        {props.caption}
        {plotted !== undefined && (
          <ScatterPlot
            {...{ ...plotted, jitter, dotSize, picked }}
            onPick={pick}
            selecting={{
              ...{ tool, marks, outline: region && outlineOf(region, plotted) },
              onOutline: (points) => choose({ points }),
            }}
          />
        )}
        {picked !== undefined && <RowValues row={picked} onClose={() => pick(undefined)} />}
      </div>
    </SplitPage>
  );
}
