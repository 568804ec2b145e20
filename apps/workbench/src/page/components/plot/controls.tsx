import type { ReactNode } from "react";
import type { Sample } from "../../../server/operations/visualise/sample.ts";
import { count } from "../../../shared/format.ts";
import type { AttributeSummary } from "../../../shared/state.ts";
import { Field, type FieldProps } from "../fields.tsx";
import type { Plotted } from "./scatter-plot.tsx";

export function isPlottable({ type }: AttributeSummary): boolean {
  return type !== "string" && type !== "relational";
}

/** undefined until the sample holds these attributes. */
export function plottedOf(sample: Sample | undefined, names: readonly [string, string, string?]): Plotted | undefined {
  const [x, y, colour] = names.map((name) => (name === undefined ? undefined : sample?.columns.get(name)));
  return sample && x && y && { rows: sample.rows, x, y, colour };
}

export function sampleWords({ rows, rowCount }: Sample): string {
  if (rows.length === rowCount) return `All ${count(rowCount, "row")} ${rowCount === 1 ? "is" : "are"} drawn.`;
  return `A random sample of ${count(rows.length)} of the ${count(rowCount)} rows is drawn.`;
}

type SliderProps = FieldProps<number> & { readonly min?: number; readonly max?: number };

export function Slider({ label, value, onChange, min = 0, max = 1 }: SliderProps): ReactNode {
  return (
    <Field label={label}>
      {(ids) => (
        <input
          {...{ ...ids, min, max, value }}
          type="range"
          className="slider"
          step={0.1}
          onChange={(event) => onChange(event.target.valueAsNumber)}
        />
      )}
    </Field>
  );
}
