// The table of host factors, in the line format: `Factor HOST FROM TO: 1.8`. Tables can be joined end to end.

import { readFileSync } from "node:fs";
import { MleeError } from "@mlee/core-data";
import { parseDecimal, quote } from "@mlee/core-data/text";
import { decodeText } from "@mlee/formats/encoding";
import { checkFormatVersion, FORMAT_VERSION, formatLines, parseLines } from "../lines/lines.ts";
import { daysOf } from "./dates.ts";

/** How much faster a host is than the reference host. A time multiplied by it is the reference host's time. */
export interface HostFactor {
  readonly host: string;
  /** The first and the last day on which it holds, as YYYYMMDD. */
  readonly from: string;
  readonly to: string;
  readonly factor: number;
}

export const FIRST_DAY = "00010101";
export const LAST_DAY = "99991231";

/** A host's name as it can stand in a key. */
function keyName(host: string): string {
  return host.replace(/[\s:]+/g, "_");
}

/** Equal for all spellings of a host's name. */
export function hostId(host: string): string {
  return keyName(host).toLowerCase();
}

/** The table that `readHostFactors` reads. */
export function formatHostFactors(table: {
  readonly reference: string;
  readonly factors: readonly HostFactor[];
}): string {
  return formatLines([
    ["FormatVersion", FORMAT_VERSION],
    ["Reference", table.reference],
    ...table.factors.map(({ host, from, to, factor }) => [`Factor ${keyName(host)} ${from} ${to}`, factor] as const),
  ]);
}

function parseFactor(key: string, value: string, file: string): HostFactor {
  const [, host, from, to] = /^Factor (\S+) (\d{8}) (\d{8})$/.exec(key) ?? [];
  const factor = parseDecimal(value);
  if (host !== undefined && from <= to && factor > 0 && factor < Infinity) return { host, from, to, factor };
  const expected = 'expected "Factor HOST YYYYMMDD YYYYMMDD: NUMBER", the earlier day first and the number above 0';
  throw new MleeError("input", `${expected}, found ${quote(`${key}: ${value}`)}`, { file });
}

/** Reads a file that holds one or more tables of host factors. */
export function readHostFactors(file: string): HostFactor[] {
  const factors: HostFactor[] = [];
  let reference: string | undefined;
  for (const [key, value] of parseLines(decodeText(readFileSync(file)))) {
    if (key === "FormatVersion") checkFormatVersion(file, value);
    if (key.startsWith("Factor")) factors.push(parseFactor(key, value, file));
    if (key !== "Reference") continue;
    reference ??= value;
    if (hostId(reference) !== hostId(value)) {
      const problem = `has factors relative to both ${quote(reference)} and ${quote(value)}; use one reference host`;
      throw new MleeError("input", problem, { file });
    }
  }
  if (factors.length > 0) return factors;
  throw new MleeError("input", 'has no "Factor" line; make the table with "mlee times"', { file });
}

/** The factor for a run on `host` that began at `start`, or why there is none. Of overlapping periods the last wins. */
export function factorFor(factors: readonly HostFactor[], host?: string, start?: string): number | string {
  if (host === undefined) return "no Host line says where they were measured";
  const periods = factors.filter((entry) => hostId(entry.host) === hostId(host));
  if (periods.length === 0) return `the table has no factor for host ${quote(host)}`;
  const days = daysOf(start ?? "");
  if (days.length === 0) {
    const needsNoDate = start === undefined || (periods[0].from === FIRST_DAY && periods[0].to === LAST_DAY);
    if (periods.length === 1 && needsNoDate) return periods[0].factor;
    return start === undefined
      ? `no Start line says which of the periods of host ${quote(host)} applies`
      : `the Start date ${quote(start)} cannot be read; write it as YYYY-MM-DD`;
  }
  const readings = days.map((day) => periods.findLast(({ from, to }) => from <= day && day <= to)?.factor);
  if (new Set(readings).size > 1) {
    return `the Start date ${quote(start ?? "")} can be day first or month first; write it as YYYY-MM-DD`;
  }
  return readings[0] ?? `the table has no factor for host ${quote(host)} on ${days[0]}`;
}
