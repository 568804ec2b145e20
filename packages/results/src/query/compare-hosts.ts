import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { countOf, didYouMean, listOf, quote } from "@mlee/core-data/text";
import { groupBy } from "../compare/columns.ts";
import { daysOf } from "./dates.ts";
import { compareText, findExperiments } from "./find-files.ts";
import { FIRST_DAY, type HostFactor, hostId, LAST_DAY } from "./host-factors.ts";
import { readTimings, type Timing } from "./timings.ts";

/** How hosts are compared. */
export interface HostComparisonOptions {
  /** The host whose factor is 1. */
  readonly reference: string;
  /** The period for which the factors are declared to hold. It does not choose among the measurements. */
  readonly from?: string;
  readonly to?: string;
  /** How repeated measurements become one; `avg` if absent. */
  readonly combine?: "avg" | "median" | "last";
  /** A measurement is passed over if all its folds together took less; 0.01 if absent. */
  readonly minSeconds?: number;
  readonly onNote?: (note: string) => void;
}

/** The time of one learner on one data set and host. */
export interface HostTime {
  readonly host: string;
  readonly data: string;
  readonly learner: string;
  /** Training plus testing, per fold. */
  readonly seconds: number;
  /** How many measurements were combined. */
  readonly measurements: number;
}

/** The factors of all hosts, and the times that they come from. */
export interface HostComparison {
  readonly reference: string;
  readonly factors: readonly HostFactor[];
  readonly times: readonly HostTime[];
}

function periodOf(options: HostComparisonOptions): { from: string; to: string } {
  const [from, to] = [options.from ?? FIRST_DAY, options.to ?? LAST_DAY].map((text) => {
    const [day] = /^\d{4}-?\d\d-?\d\d$/.test(text) ? daysOf(text.replaceAll("-", "")) : [];
    if (day !== undefined) return day;
    throw new MleeError("usage", `expected a day as YYYYMMDD, such as 20240131, got ${quote(text)}`);
  });
  if (from > to) throw new MleeError("usage", `the period ends on ${to}, before it starts on ${from}`);
  return { from, to };
}

function combined(timings: readonly Timing[], combine: HostComparisonOptions["combine"]): number {
  if (combine === "last") {
    // Where a date is unknown the comparison is false, and the order of reading decides.
    return timings.reduce((latest, timing) => (timing.moment < latest.moment ? latest : timing)).seconds;
  }
  const seconds = timings.map((timing) => timing.seconds).sort((a, b) => a - b);
  if (combine === "median") return (seconds[(seconds.length - 1) >> 1] + seconds[seconds.length >> 1]) / 2;
  return seconds.reduce((a, b) => a + b) / seconds.length;
}

/** Names each timing's data by its `Filestem`, or else by its file if files of one name cover several hosts. */
function dataNamer(timings: readonly Timing[]): (timing: Timing) => string {
  const hostOfStem = new Map(timings.map(({ stem, host }) => [stem, hostId(host)]));
  const stemsAreData = timings.some(({ stem, host }) => hostOfStem.get(stem) !== hostId(host));
  return ({ data, stem }) => data ?? (stemsAreData ? stem : "");
}

function hostTimes(timings: readonly Timing[], combine: HostComparisonOptions["combine"]): HostTime[] {
  const dataOf = dataNamer(timings);
  const spellings = new Map(timings.map(({ host }) => [hostId(host), host]));
  const idOf = (timing: Timing): string => `${hostId(timing.host)} ${timing.learner} ${dataOf(timing)}`;
  const groups = groupBy(timings, idOf).sort(([a], [b]) => compareText(idOf(a), idOf(b)));
  return groups.map((group) => ({
    host: spellings.get(hostId(group[0].host)) ?? group[0].host,
    data: dataOf(group[0]),
    learner: group[0].learner,
    seconds: combined(group, combine),
    measurements: group.length,
  }));
}

/** The ratio of total times, in which long and therefore reliable measurements count most. NaN if none is shared. */
function speedUp(times: readonly HostTime[], host: string, reference: string): number {
  const taskOf = ({ learner, data }: HostTime): string => `${learner} ${data}`;
  const theirs = new Map(times.filter((time) => time.host === reference).map((time) => [taskOf(time), time.seconds]));
  const shared = times.filter((time) => time.host === host && theirs.has(taskOf(time)));
  const referenceTotal = sumOf(shared.map((time) => theirs.get(taskOf(time)) ?? 0));
  return Number((referenceTotal / sumOf(shared.map(({ seconds }) => seconds))).toPrecision(12));
}

function requireHost(reference: string, timings: readonly Timing[]): void {
  if (timings.length === 0) throw new MleeError("input", "the files have no Traintime or Testtime with a Host");
  const hosts = [...new Set(timings.map(({ host }) => host))];
  if (hosts.some((host) => hostId(host) === hostId(reference))) return;
  const hint = didYouMean(reference, hosts) || ` The hosts are ${listOf(hosts.map(quote))}.`;
  throw new MleeError("usage", `nothing was measured on the reference host ${quote(reference)}.${hint}`);
}

/** Works out how fast each host is, from .results files of the same experiments on several hosts. */
export async function compareHosts(paths: readonly string[], options: HostComparisonOptions): Promise<HostComparison> {
  const { combine = "avg", minSeconds = 0.01 } = options;
  if (!["avg", "median", "last"].includes(combine)) {
    throw new MleeError("usage", `measurements are combined by avg, median or last, got ${quote(combine)}`);
  }
  const period = periodOf(options);
  const notes = new Set<string>();
  const all = (await findExperiments(paths, ["results"])).flatMap(({ paths: { results }, stem }) =>
    results === undefined ? [] : readTimings(results, stem, (note) => notes.add(note)),
  );
  requireHost(options.reference, all);
  const usable = all.filter(({ seconds, folds }) => seconds > 0 && seconds * folds >= minSeconds);
  const times = hostTimes(usable, combine);
  const hosts = [...new Set(times.map(({ host }) => host))];
  const reference = hosts.find((host) => hostId(host) === hostId(options.reference));
  if (reference === undefined) {
    const problem = `every measurement on ${quote(options.reference)} is below ${minSeconds} seconds`;
    throw new MleeError("input", `${problem}, too short to compare; run a larger experiment`);
  }
  if (usable.length < all.length) {
    notes.add(`passed over ${countOf(all.length - usable.length, "measurement")} below ${minSeconds} seconds`);
  }
  if (hosts.length === 1) notes.add(`there are times for ${quote(reference)} only; add the files of other hosts`);
  const factors: HostFactor[] = [];
  for (const host of hosts) {
    const factor = speedUp(times, host, reference);
    if (Number.isNaN(factor)) notes.add(`no factor for ${quote(host)}: it ran nothing that ${quote(reference)} ran`);
    else factors.push({ host, ...period, factor });
  }
  for (const note of notes) options.onNote?.(note);
  return { reference, factors, times };
}
