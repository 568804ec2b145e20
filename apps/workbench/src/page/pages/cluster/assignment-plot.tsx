import { type ReactNode, useState } from "react";
import { SelectField } from "../../components/fields.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { ColourKey } from "../../components/plot/colouring.tsx";
import { isPlottable, plottedOf, Slider, sampleWords } from "../../components/plot/controls.tsx";
import { RowValues } from "../../components/plot/row-values.tsx";
import { ScatterPlot } from "../../components/plot/scatter-plot.tsx";
import type { ViewOf } from "../../server/api.ts";
import { useQuery } from "../../server/hooks.ts";

const MAX_DRAWN = 20_000;

export function AssignmentPlot({ view, result }: { view: ViewOf<"cluster.run">; result: number }): ReactNode {
  const attributes = view.attributes.filter(isPlottable);
  const names = attributes.map(({ name }) => name);
  const cluster = names[names.length - 1];
  // Numbers that it clustered by show the clusters best.
  const used = attributes.filter(({ name }) => !view.unused.includes(name));
  const first = [...used.filter(({ type }) => type !== "nominal"), ...used.filter(({ type }) => type === "nominal")];
  const [x, setX] = useState(first[0].name);
  const [y, setY] = useState(first[1]?.name ?? cluster);
  const [colour, setColour] = useState(cluster);
  const [jitter, setJitter] = useState(first[1]?.type === "nominal" ? 0.8 : 0);
  const [picked, pick] = useState<number>();
  const wanted = { attributes: [...new Set([x, y, colour])], size: MAX_DRAWN };
  const { answer: sample, problem } = useQuery("visualise.sample", wanted, { result });
  const plotted = plottedOf(sample, [x, y, colour]);
  return (
    <>
      <div className="toolbar plot-fields">
        <SelectField label="X" choices={names} value={x} onChange={setX} />
        <SelectField label="Y" choices={names} value={y} onChange={setY} />
        <SelectField label="Colour" choices={names} value={colour} onChange={setColour} />
        <Slider label="Jitter" value={jitter} onChange={setJitter} />
        <p className="hint">{sample && sampleWords(sample)}</p>
      </div>
      <ProblemNote problem={problem} />
      <div className="card plot-card column">
        <ColourKey axis={plotted?.colour?.axis} />
        {plotted !== undefined && <ScatterPlot {...{ ...plotted, jitter, picked }} onPick={pick} />}
        {picked !== undefined && <RowValues row={picked} result={result} onClose={() => pick(undefined)} />}
      </div>
    </>
  );
}
