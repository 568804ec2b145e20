import type { ReactNode } from "react";
import type { AttributeView, Bar } from "../../../server/operations/data/attribute.ts";
import { count } from "../../../shared/format.ts";
import { classColour, NO_CLASS_COLOUR } from "../../components/class-colours.tsx";

/** Beyond this many bars, their figures would overlap. */
const MAX_CAPTIONED = 16;
const MAX_TICKS = 6;

function describe({ label, count: rows, byClass }: Bar, classes: readonly string[]): string {
  const parts = byClass.flatMap((part, code) => (part === 0 ? [] : `${classes[code] ?? "no class"} ${count(part)}`));
  return `${label}: ${count(rows, "row")}${parts.length > 0 ? ` (${parts.join(", ")})` : ""}`;
}

function Stack({ bar }: { bar: Bar }): ReactNode {
  const parts = bar.byClass.length > 0 ? bar.byClass : [bar.count];
  const colourOf = (code: number): string => (code === bar.byClass.length - 1 ? NO_CLASS_COLOUR : classColour(code));
  return [...parts.entries()].map(
    ([code, rows]) => rows > 0 && <span key={code} style={{ flexGrow: rows, background: colourOf(code) }} />,
  );
}

export function Histogram({ view, small }: { view: AttributeView; small?: boolean }): ReactNode {
  const { bars, edges, classes } = view;
  const highest = Math.max(1, ...bars.map((bar) => bar.count));
  const isQuantity = edges.length > 0;
  const tickEvery = Math.ceil(bars.length / (small ? 3 : MAX_TICKS));
  const tickOf = (at: number): string => (at % tickEvery === 0 ? edges[at] : "");
  return (
    <ul
      className={`histogram ${isQuantity ? "quantity" : "labels"}`}
      aria-label={`Histogram of ${view.statistics.name}`}
    >
      {[...bars.entries()].map(([at, bar]) => (
        <li key={at} className="column" title={describe(bar, classes)} aria-label={describe(bar, classes)}>
          <div className="bar-room column" aria-hidden="true">
            {!small && (bars.length <= MAX_CAPTIONED || bar.count === highest) && bar.count > 0 && (
              <small>{count(bar.count)}</small>
            )}
            <div className="bar" style={{ height: `${(100 * bar.count) / highest}%` }}>
              <Stack bar={bar} />
            </div>
          </div>
          <bdi className="tick" aria-hidden="true">
            {isQuantity ? tickOf(at) : bar.label}
          </bdi>
        </li>
      ))}
    </ul>
  );
}
