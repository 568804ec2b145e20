import { type ReactNode, useDeferredValue, useState } from "react";
import { count } from "../../../shared/format.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { AttributeTicks } from "../../components/attribute-ticks.tsx";
import { SelectField } from "../../components/fields.tsx";
import { EmptyState, SplitPage } from "../../components/layout.tsx";
import { Notes, ProblemNote } from "../../components/messages.tsx";
import { ColourKey } from "../../components/plot/colouring.tsx";
import { isPlottable, plottedOf, Slider, sampleWords } from "../../components/plot/controls.tsx";
import { useQuery } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";
import { EnlargedPlot, type Pair } from "./enlarged-plot.tsx";
import { Matrix } from "./matrix.tsx";

const IN_MATRIX = { first: 5, most: 12 };
const SAMPLE_SIZES = [1000, 5000, 20_000, 100_000].map((size) => ({ value: `${size}`, label: `Up to ${count(size)}` }));
/** No attribute has an empty name. */
const NO_COLOUR = "";

interface Choices {
  readonly matrix?: string[];
  readonly colour?: string;
  /** The axes of the enlarged plot, while it is shown. */
  readonly pair?: Pair;
}

/** What was chosen, as far as the table still has it. */
function settled(
  { matrix, colour, pair }: Choices,
  names: readonly string[],
  target: string,
): Choices & { matrix: string[]; colour: string } {
  const known = new Set([NO_COLOUR, ...names]);
  const inputs = names.filter((name) => name !== target);
  const left = matrix?.filter((name) => known.has(name));
  const isLost = left === undefined || (left.length === 0 && matrix?.length !== 0);
  return {
    matrix: isLost ? (inputs.length < 2 ? names : inputs).slice(0, IN_MATRIX.first) : left,
    colour: [colour, target].find((name) => name !== undefined && known.has(name)) ?? NO_COLOUR,
    pair: pair && known.has(pair.x) && known.has(pair.y) ? pair : undefined,
  };
}

export function VisualisePage({ table }: { table: TableSummary }): ReactNode {
  const attributes = table.attributes.filter(isPlottable);
  const names = attributes.map(({ name }) => name);
  const [stored, store] = useStored<Choices>(`visualise.choices.${table.name}`, {});
  const [size, setSize] = useStored("visualise.size", "20000");
  const [jitter, setJitter] = useStored("visualise.jitter", 0);
  const [dotSize, setDotSize] = useStored("visualise.dotSize", 1);
  // A slider keeps moving while the dots are drawn.
  const look = { jitter: useDeferredValue(jitter), dotSize: useDeferredValue(dotSize) };
  const [lastPair, setLastPair] = useState<Pair>();
  const { matrix, colour, pair } = settled(stored, names, table.attributes[table.target].name);
  const drawn = pair === undefined ? matrix.slice(0, IN_MATRIX.most) : [pair.x, pair.y];
  const wanted = [...new Set([...drawn, colour])].filter((name) => name !== NO_COLOUR);
  const request = { attributes: wanted, size: Number(size) };
  const { answer: sample, problem, isLoading } = useQuery("visualise.sample", request);
  if (names.length === 0)
    return <EmptyState title="Nothing to plot">A plot takes numbers, dates and labels.</EmptyState>;

  const choose = (changes: Choices): void => store({ ...stored, ...changes });
  const showPair = (next: Pair | undefined): void => {
    setLastPair(next ?? pair);
    choose({ pair: next });
  };
  const common = (
    <div className="stack">
      <SelectField
        label="Colour"
        choices={[{ value: NO_COLOUR, label: "None" }, ...names]}
        value={colour}
        onChange={(name) => choose({ colour: name })}
      />
      <div className="field-grid">
        <Slider label="Jitter" value={jitter} onChange={setJitter} />
        <Slider label="Dot size" min={0.5} max={2.5} value={dotSize} onChange={setDotSize} />
      </div>
      <SelectField label="Rows to draw" choices={SAMPLE_SIZES} value={size} onChange={setSize} />
    </div>
  );
  const caption = (
    <>
      <ProblemNote problem={problem} />
      <ColourKey axis={sample?.columns.get(colour)?.axis} />
    </>
  );
  const words = sample === undefined ? "Reading the rows…" : sampleWords(sample);
  if (pair !== undefined) {
    const plotted = plottedOf(sample, [pair.x, pair.y, colour]);
    return (
      <EnlargedPlot
        {...{ table, names, pair, plotted, common, caption, words, ...look }}
        isOpening={lastPair !== undefined}
        onPair={showPair}
      />
    );
  }
  const side = (
    <div className="matrix-side stack">
      <AttributeTicks
        title="Attributes"
        attributes={attributes}
        ticked={matrix}
        onChange={(ticked) => choose({ matrix: ticked })}
      />
      <Notes notes={[matrix.length > IN_MATRIX.most && `The matrix shows the first ${IN_MATRIX.most} of them.`]} />
      {common}
    </div>
  );
  return (
    <SplitPage side={side}>
      <header className="page-header">
        <h2>Scatter-plot matrix</h2>
        <p className="hint">{words} Choose a plot to enlarge it and to select rows in it.</p>
      </header>
      <div className="card plot-card column" aria-busy={isLoading}>
        {caption}
        {drawn.length < 2 && <EmptyState title="Tick two attributes or more" />}
        {drawn.length > 1 && sample !== undefined && (
          <Matrix {...{ sample, colour, ...look }} names={drawn} returningFrom={lastPair} onChoose={showPair} />
        )}
      </div>
    </SplitPage>
  );
}
