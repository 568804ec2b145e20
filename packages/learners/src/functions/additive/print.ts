import { type Schema, targetOf } from "@mlee/core-data";
import { countOf, formatTable } from "@mlee/core-data/text";
import { columnNames } from "../../numeric/encoding.ts";
import { unscaled } from "../../numeric/linear-scores.ts";
import type { LossOptions } from "../../numeric/number-losses.ts";
import { formatCoefficient } from "../../numeric/print.ts";
import { classNames } from "../../numeric/targets.ts";
import { isLogarithmic } from "./family.ts";
import type { AdditiveState, Curve } from "./model.ts";

const MAX_KNOTS_PRINTED = 7;

/** What each function gives. */
function headingsOf({ outputs }: AdditiveState, schema: Schema, options: LossOptions): string[] {
  if ("scale" in outputs) return [isLogarithmic(options) ? `log(${targetOf(schema).name})` : targetOf(schema).name];
  const names = classNames(outputs.classes, schema);
  return names.length === 2 ? [`log-odds of ${names[1]}`] : names.map((name) => `score of ${name}`);
}

function curveLines({ attribute, knots, values }: Curve, schema: Schema, unit: number): string[][] {
  const { name, type } = schema.attributes[attribute];
  const step = Math.ceil((knots.length - 1) / (MAX_KNOTS_PRINTED - 1)) || 1;
  const slots = [...knots.keys()].filter((slot) => slot % step === 0 || slot === knots.length - 1);
  const spelt = (knot: number): string => (type === "date" ? new Date(knot).toISOString() : formatCoefficient(knot));
  const hasMissing = values.some((own) => own[knots.length] !== 0);
  return [...slots, ...(hasMissing ? [knots.length] : [])].map((slot) => [
    slot < knots.length ? `${name} at ${spelt(knots[slot])}` : `${name} missing`,
    ...values.map((own) => formatCoefficient(unit * own[slot])),
  ]);
}

export function describeAdditive(title: string, state: AdditiveState, schema: Schema, options: LossOptions): string {
  const { outputs, encoding, linear, curves, penalty } = state;
  const { origin, unit } = "scale" in outputs ? outputs.scale : { origin: 0, unit: 1 };
  const functions = unscaled(linear, encoding);
  const names = columnNames(encoding, schema);
  const terms = names.flatMap((name, at) =>
    functions.some((own) => own[at] !== 0)
      ? [[name, ...functions.map((own) => formatCoefficient(unit * own[at]))]]
      : [],
  );
  const intercepts = ["(intercept)", ...functions.map((own) => formatCoefficient(origin + unit * own[names.length]))];
  const lines = [...terms, ...curves.flatMap((curve) => curveLines(curve, schema, unit)), intercepts];
  const size = `${countOf(terms.length, "coefficient")}${curves.length > 0 ? ` and ${countOf(curves.length, "curve")}` : ""}`;
  return `${title} with the penalty ${formatCoefficient(penalty)}: ${size}\n\n${formatTable([["", ...headingsOf(state, schema, options)], ...lines])}`;
}
