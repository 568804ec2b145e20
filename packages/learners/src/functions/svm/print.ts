import { type Schema, targetOf } from "@mlee/core-data";
import { countOf, formatTable, quote } from "@mlee/core-data/text";
import { columnNames } from "../../numeric/encoding.ts";
import { unscaled } from "../../numeric/linear-scores.ts";
import { formatCoefficient, formatEquation } from "../../numeric/print.ts";
import { classNames } from "../../numeric/targets.ts";
import { formatKernel } from "./kernel.ts";
import type { SvmState } from "./model.ts";
import { pairsOf } from "./pairwise.ts";

/** A linear machine is shown as its equation, in the data's own units; another by its size and bias. */
function formatMachines(state: SvmState, titles: readonly string[], schema: Schema): string {
  const { machines, encoding } = state;
  const { origin, unit } = state.task === "numbers" ? state.scale : { origin: 0, unit: 1 };
  if (machines.form === "vectors") {
    const lines = machines.expansions.map(({ rows, bias }, k) => [
      titles[k],
      String(rows.length),
      formatCoefficient(origin + unit * bias),
    ]);
    return formatTable([["Machine", "Support vectors", "Bias"], ...lines]);
  }
  const names = columnNames(encoding, schema);
  const equations = unscaled(machines.functions, encoding).map((coefficients, k) => {
    const terms = names.map((name, column) => [unit * coefficients[column], name] as const);
    return formatEquation(
      titles[k],
      terms.filter(([coefficient]) => coefficient !== 0),
      origin + unit * coefficients[names.length],
    );
  });
  return equations.join("\n\n");
}

export function describeSvm(state: SvmState, schema: Schema): string {
  const { machines } = state;
  const names = state.task === "classes" ? classNames(state.classes, schema) : [];
  if (names.length === 1) return `Support vector machine: every training row is ${quote(names[0])}.`;
  const titles =
    state.task === "classes"
      ? pairsOf(names).map(([first, second]) => `${first} (+) against ${second} (-)`)
      : [targetOf(schema).name];
  const kernel = formatKernel(machines.form === "vectors" ? machines.kernel : { type: "linear" });
  const parts = [
    `Support vector machine with the kernel ${kernel} and ${countOf(machines.vectorCount, "support vector")}`,
    formatMachines(state, titles, schema),
  ];
  if (state.task === "classes" && state.sigmoids !== undefined) {
    const lines = state.sigmoids.map(({ slope, intercept }, k) => [
      titles[k],
      formatCoefficient(slope),
      formatCoefficient(intercept),
    ]);
    parts.push(formatTable([["Log-odds from the output", "Slope", "Intercept"], ...lines]));
  }
  if (!machines.converged)
    parts.push("The optimiser stopped short of the tolerance; scale the attributes or lower the cost.");
  return parts.join("\n\n");
}
