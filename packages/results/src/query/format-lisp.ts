import type { HostComparison } from "./compare-hosts.ts";

function definition(name: string, rows: readonly (readonly (string | number)[])[]): string {
  const atom = (value: string | number): string =>
    typeof value === "number" ? String(value) : `"${value.replace(/["\\]/g, "\\$&")}"`;
  return `(setq ${name} '(${rows.map((row) => `\n  (${row.map(atom).join(" ")})`).join("")}))\n`;
}

/** A comparison of hosts as two lists for XLISP-STAT or another Lisp. */
export function formatHostLisp({ factors, times }: HostComparison): string {
  const factorRows = factors.map(({ host, from, to, factor }) => [host, Number(from), Number(to), factor]);
  const timeRows = times.map(({ host, data, learner, seconds }) => [host, data, learner, seconds]);
  return [
    "; host, first day, last day, speed relative to the reference host\n",
    definition("host-factors", factorRows),
    "; host, data set, learner, CPU seconds per fold\n",
    definition("host-times", timeRows),
  ].join("");
}
