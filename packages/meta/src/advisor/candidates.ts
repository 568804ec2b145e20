// The learners that a base has results for, as they can be run today.
import { briefSpec, formatSpec, type Learner, parseSpec, type Registry, unlessMleeError } from "@mlee/core-data";
import type { AdvisorBase, BaseEntry } from "./base.ts";

export interface Candidate {
  readonly label: string;
  /** With every option. */
  readonly spec: string;
  /** A short spec that runs it under its label. */
  readonly learner: string;
  /** undefined for an interface program, or a plugin's learner that is not loaded. */
  readonly algorithm: Learner | undefined;
  /** How the base spells it: a release that has added an option spells the same learner anew. */
  readonly spellings: string[];
}

function learnerFor(spec: string, registry: Registry | undefined): Learner | undefined {
  return registry && unlessMleeError(() => parseSpec(registry, "learner", spec).algorithm);
}

/** Experiments may have given one label to different learners. Labels are told apart whatever their case. */
function freeLabel(wanted: string, taken: readonly Candidate[]): string {
  let label = wanted;
  const isTaken = (): boolean => taken.some((other) => other.label.toLowerCase() === label.toLowerCase());
  for (let number = 2; isTaken(); number++) label = `${wanted}-${number}`;
  return label;
}

export function candidatesOf(entries: readonly BaseEntry[], registry: Registry | undefined): Candidate[] {
  const candidates: Candidate[] = [];
  for (const result of entries.flatMap(({ results }) => results)) {
    if (candidates.some(({ spellings }) => spellings.includes(result.spec))) continue;
    const algorithm = learnerFor(result.spec, registry);
    const spec = algorithm ? formatSpec(algorithm) : result.spec;
    const same = candidates.find((candidate) => candidate.spec === spec);
    same?.spellings.push(result.spec);
    if (same !== undefined) continue;
    const label = freeLabel(result.label, candidates);
    const named = learnerFor(label, registry);
    const isNamedByLabel = spec === label || (named !== undefined && formatSpec(named) === spec);
    const brief = algorithm ? briefSpec(algorithm) : spec;
    const learner = isNamedByLabel ? label : `${brief} as=${label}`;
    candidates.push({ label, spec, learner, algorithm, spellings: [result.spec] });
  }
  return candidates;
}

/** Short specs of all the learners that a base has results for in a task. */
export function learnersOf({ entries }: AdvisorBase, task: BaseEntry["task"], registry?: Registry): string[] {
  const ofTask = entries.filter((entry) => entry.task === task);
  return candidatesOf(ofTask, registry).map(({ learner }) => learner);
}
