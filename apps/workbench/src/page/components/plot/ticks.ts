import { formatDate } from "@mlee/core-data/text";
import { scaleLinear, scaleUtc } from "d3-scale";
import { figure } from "../../../shared/format.ts";
import { type Axis, MISSING_BAND, placeOf } from "../../../shared/plot.ts";

export interface Tick {
  /** From 0 to 1. */
  readonly place: number;
  readonly text: string;
}

const MAX_LABEL_LENGTH = 16;

/** In UTC, and no finer than it needs to be. */
function dateText(time: number): string {
  return formatDate(time).replace(/T(\d\d:\d\d)(?::00$)?/, " $1");
}

export function valueText({ type, labels }: Axis, value: number): string {
  if (Number.isNaN(value)) return "missing";
  if (type === "nominal") return labels[value];
  return type === "date" ? dateText(value) : figure(value, 6);
}

/** Where labels are too many to read, every second or third and so on. */
function labelTicks(axis: Axis, room: number): Tick[] {
  const every = Math.ceil(axis.labels.length / Math.max(1, room));
  return axis.labels.flatMap((label, code) => {
    const text = label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH - 1)}…` : label;
    return code % every === 0 ? { place: placeOf(axis, code), text } : [];
  });
}

function quantityTicks(axis: Axis, room: number): Tick[] {
  const domain = [axis.least, axis.most];
  if (axis.type === "date") {
    const times = scaleUtc().domain(domain).ticks(room).map(Number);
    return times.map((time) => ({ place: placeOf(axis, time), text: dateText(time) }));
  }
  const values = scaleLinear().domain(domain).ticks(room);
  return values.map((value) => ({ place: placeOf(axis, value), text: figure(value, 12) }));
}

/** The ticks of an axis that is so many pixels long. */
export function ticksOf(axis: Axis, pixels: number, direction: "x" | "y"): Tick[] {
  const longest = axis.labels.reduce((most, { length }) => Math.max(most, Math.min(MAX_LABEL_LENGTH, length)), 1);
  const across = { nominal: 10 + 6.5 * longest, numeric: 90, date: 170 };
  const up = { nominal: 14, numeric: 60, date: 60 };
  const room = Math.max(2, Math.floor(pixels / (direction === "x" ? across : up)[axis.type]));
  const ticks = axis.type === "nominal" ? labelTicks(axis, room) : quantityTicks(axis, room);
  return axis.hasMissing ? [{ place: MISSING_BAND / 2, text: "missing" }, ...ticks] : ticks;
}
