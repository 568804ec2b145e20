import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import type { Sample } from "../../../server/operations/visualise/sample.ts";
import { count } from "../../../shared/format.ts";
import { type Axis, placesOf } from "../../../shared/plot.ts";
import { coloursOf } from "../../components/plot/colouring.tsx";
import { Dots } from "../../components/plot/dots.tsx";
import { valueText } from "../../components/plot/ticks.ts";
import { useSize } from "../../use-size.ts";
import type { Pair } from "./enlarged-plot.tsx";

const GAP = 4;
const MIN_SIDE = 48;
const MOVES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface MatrixProps {
  readonly sample: Sample;
  readonly names: readonly string[];
  readonly colour: string;
  readonly jitter: number;
  readonly dotSize: number;
  /** The plot that was last enlarged, which gets the focus back. */
  readonly returningFrom: Pair | undefined;
  onChoose(pair: Pair): void;
}

function AxisName({ axis }: { axis: Axis }): ReactNode {
  const { name, type, labels, least, most } = axis;
  const range =
    type === "nominal" ? count(labels.length, "label") : `${valueText(axis, least)} to ${valueText(axis, most)}`;
  return (
    <div className="axis-name column" title={name}>
      <strong className="clipped">{name}</strong>
      <span className="hint clipped">{range}</span>
    </div>
  );
}

/** Each attribute is named on the diagonal: it is the x of its column and the y of its row. */
export function Matrix({ sample, names, colour, jitter, dotSize, returningFrom, onChoose }: MatrixProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const room = useSize(frame);
  const [focused, setFocused] = useState(returningFrom);
  const { rows, columns } = sample;
  const colours = useMemo(() => coloursOf(columns.get(colour), rows.length), [columns, colour, rows]);
  const placed = useMemo(
    () =>
      [...columns.values()].map(({ axis, values }) => ({
        axis,
        xs: placesOf(axis, values, { direction: "x", jitter, rows }),
        ys: placesOf(axis, values, { direction: "y", jitter, rows }),
      })),
    [columns, jitter, rows],
  );
  // An attribute that has just been ticked appears when its values arrive.
  const shown = names.flatMap((name) => placed.find(({ axis }) => axis.name === name) ?? []);
  const isComplete = shown.length === names.length;
  const hasReturned = useRef(returningFrom === undefined);
  useEffect(() => {
    if (!isComplete || hasReturned.current) return;
    hasReturned.current = true;
    frame.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }, [isComplete]);

  const [width, height] = [room.width, room.height].map((length) =>
    Math.max(MIN_SIDE, Math.floor((length + GAP) / Math.max(1, shown.length)) - GAP),
  );
  const isKnown =
    focused !== undefined && focused.x !== focused.y && names.includes(focused.x) && names.includes(focused.y);
  const stop = isKnown ? focused : { x: names[0], y: names[1] };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>, column: number, line: number): void => {
    if (!Object.hasOwn(MOVES, event.key)) return;
    event.preventDefault();
    const [right, down] = MOVES[event.key];
    const steps = column + right === line + down ? 2 : 1;
    const [toColumn, toLine] = [column + steps * right, line + steps * down];
    if (shown[toColumn] === undefined || shown[toLine] === undefined) return;
    frame.current?.querySelectorAll<HTMLElement>(".matrix > *")[toLine * shown.length + toColumn].focus();
  };
  return (
    <div className="matrix-frame" ref={frame}>
      <fieldset
        className="matrix"
        aria-label="Scatter-plot matrix"
        style={{ gap: GAP, gridTemplateColumns: `repeat(${shown.length}, ${width}px)`, gridAutoRows: height }}
      >
        {shown.flatMap(({ axis: y, ys }, line) =>
          shown.map(({ axis: x, xs }, column) => {
            const [pair, key] = [{ x: x.name, y: y.name }, `${x.index} ${y.index}`];
            if (column === line) return <AxisName key={key} axis={x} />;
            return (
              <button
                key={key}
                type="button"
                aria-label={`${y.name} against ${x.name}`}
                title={`${y.name} against ${x.name}`}
                tabIndex={stop.x === x.name && stop.y === y.name ? 0 : -1}
                onFocus={() => setFocused(pair)}
                onKeyDown={(event) => onKeyDown(event, column, line)}
                onClick={() => onChoose(pair)}
              >
                {room.width > 0 && <Dots {...{ xs, ys, colours, width, height }} size={0.7 * dotSize} />}
              </button>
            );
          }),
        )}
      </fieldset>
    </div>
  );
}
