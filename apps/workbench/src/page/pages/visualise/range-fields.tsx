// A selection for the keyboard: the ends of a range on each axis.
import type { ReactNode } from "react";
import type { Axis } from "../../../shared/plot.ts";
import type { Range, Region } from "../../../shared/region.ts";
import { codeChoices, type FieldProps, SelectField, TextField } from "../../components/fields.tsx";
import { valueText } from "../../components/plot/ticks.ts";

interface Ends {
  readonly from: string;
  readonly to: string;
}

/** As they are typed. An empty end is open. */
export interface RangeTexts {
  readonly x: Ends;
  readonly y: Ends;
}

export const NO_ENDS: RangeTexts = { x: { from: "", to: "" }, y: { from: "", to: "" } };

const DATE = /^\d{4}-\d\d-\d\d(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?))?$/;
const DAY_MS = 86_400_000;

/** NaN if it cannot be read. A day as the upper end includes all of that day. */
function endOf(axis: Axis, text: string, end: keyof Ends): number | undefined {
  const typed = text.trim();
  if (typed === "") return undefined;
  if (axis.type !== "date") return Number(typed);
  const parts = DATE.exec(typed);
  if (parts === null) return NaN;
  const time = Date.parse(`${typed.slice(0, 10)}T${parts[1] ?? "00:00"}Z`);
  return end === "to" && parts[1] === undefined ? time + DAY_MS - 1 : time;
}

/** undefined while no end is given, or one cannot be read. */
export function regionOf(texts: RangeTexts, xAxis: Axis, yAxis: Axis): Region | undefined {
  const rangeOf = (axis: Axis, { from, to }: Ends): Range => ({
    from: endOf(axis, from, "from"),
    to: endOf(axis, to, "to"),
  });
  const [x, y] = [rangeOf(xAxis, texts.x), rangeOf(yAxis, texts.y)];
  const given = [x.from, x.to, y.from, y.to].filter((value) => value !== undefined);
  return given.length > 0 && given.every(Number.isFinite) ? { kind: "ranges", x, y } : undefined;
}

function EndField({ axis, end, ...field }: FieldProps<string> & { axis: Axis; end: keyof Ends }): ReactNode {
  if (axis.type === "nominal") return <SelectField {...field} choices={codeChoices(axis.labels)} />;
  const isWrong = !Number.isFinite(endOf(axis, field.value, end) ?? 0);
  const expected = axis.type === "date" ? "As in 2024-12-31 or 2024-12-31 23:59" : "Give a number";
  const placeholder = valueText(axis, end === "from" ? axis.least : axis.most);
  return (
    <TextField {...field} placeholder={placeholder} aria-invalid={isWrong} hint={isWrong ? expected : undefined} />
  );
}

interface RangeFieldsProps {
  readonly x: Axis;
  readonly y: Axis;
  readonly texts: RangeTexts;
  onChange(texts: RangeTexts): void;
}

export function RangeFields({ texts, onChange, ...axes }: RangeFieldsProps): ReactNode {
  return (
    <fieldset className="range-fields" aria-label="Ranges">
      {(["x", "y"] as const).flatMap((side) =>
        (["from", "to"] as const).map((end) => (
          <EndField
            key={side + end}
            label={`${side.toUpperCase()} ${end}`}
            axis={axes[side]}
            end={end}
            value={texts[side][end]}
            onChange={(text) => onChange({ ...texts, [side]: { ...texts[side], [end]: text } })}
          />
        )),
      )}
    </fieldset>
  );
}
