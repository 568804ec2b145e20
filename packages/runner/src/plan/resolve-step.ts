import {
  briefSpec,
  formatSpec,
  type LearnerTraits,
  MleeError,
  parseSpec,
  type Registry,
  splitWords,
  type Word,
  wholeText,
  withoutJavaPackage,
} from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";
import type { Role, Step } from "../job.ts";
import { findIn, findProgram, type ProgramFolders, programNames } from "../programs/locate.ts";
import type { LearningTask } from "./prepare-data.ts";
import { PHASE_FLAGS, readProgramSpec } from "./program-spec.ts";

/** All that a spec can name. */
export interface Catalogue extends ProgramFolders {
  readonly registry: Registry;
  /** @internal The file names of programs that the executor finds on other machines, and that this one need not have. */
  readonly remotePrograms?: readonly string[];
}

/** What a spec names, with its label in the results. */
export interface ResolvedStep extends Step {
  readonly label: string;
  /** Whether `as=` gave the label. */
  readonly labelled: boolean;
  /** The options that differ from the defaults. */
  readonly briefOptions: string;
  readonly traits?: LearnerTraits;
  /** Which algorithm runs in place of which closed program, if the name is such a program's. */
  readonly standIn?: string;
  /** Why it cannot run for this task, if that is known beforehand. */
  readonly refusal?: string;
}

function optionsIn(spec: string): string {
  return spec.split(" ").slice(1).join(" ");
}

function programPrefix(role: Role, task: LearningTask): string {
  if (role === "learner") return task === "classification" ? "run_cla_" : "run_rla_";
  return role === "filter" ? "run_cpa_" : "run_cma_";
}

function hasProgram(catalogue: Catalogue, fileName: string): boolean {
  return catalogue.remotePrograms?.includes(fileName) || findProgram(catalogue, fileName) !== undefined;
}

function programStep(role: Role, fileName: string, name: string, words: readonly Word[]): ResolvedStep {
  const { args, ...named } = readProgramSpec(name, words);
  return { role, ...named, briefOptions: optionsIn(named.spec), program: { name: fileName, args } };
}

/** A built-in has no separate programs to train and to test, so what METAL passes to those are its own options. */
function withPhaseArguments(words: readonly Word[], ownFlags: Readonly<Record<string, unknown>>): string {
  const sources: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const { source } = words[at];
    const holdsArguments = PHASE_FLAGS.includes(source) && !Object.hasOwn(ownFlags, source) && at + 1 < words.length;
    sources.push(holdsArguments ? wholeText(words[++at]) : source);
  }
  return sources.join(" ");
}

function algorithmStep(registry: Registry, role: "learner" | "filter", words: readonly Word[]): ResolvedStep {
  const { flags } = registry.get(role, words[0].text).definition;
  const { algorithm, alias, label, labelled } = parseSpec(registry, role, withPhaseArguments(words, flags));
  const brief = briefSpec(algorithm);
  const standIn = alias?.standsInFor && `${brief} stands in for ${alias.standsInFor}`;
  const traits = "traits" in algorithm ? algorithm.traits : undefined;
  return { role, spec: formatSpec(algorithm), label, labelled, briefOptions: optionsIn(brief), traits, standIn };
}

function unknownName(catalogue: Catalogue, role: Role, prefix: string, name: string): MleeError {
  const definitions = catalogue.registry.definitions.filter((definition) => definition.kind === role);
  const known = [
    ...definitions.map((definition) => definition.name),
    ...definitions.flatMap((definition) => definition.aliases.map((alias) => withoutJavaPackage(alias.name))),
    ...programNames(catalogue, prefix),
  ];
  const hint = didYouMean(withoutJavaPackage(name), known) || ' "mlee list" shows what there is.';
  return new MleeError(
    "usage",
    `there is no ${role} ${quote(name)}, and no program ${prefix}${name} in --scripts or on PATH.${hint}`,
  );
}

/** Finds what a spec names: an algorithm by its own name, a program in the script folders, an alias, or any other program. */
export function resolveStep(catalogue: Catalogue, role: Role, task: LearningTask, spec: string): ResolvedStep {
  const words = splitWords(spec);
  if (words.length === 0 || words[0].key !== undefined) {
    throw new MleeError("usage", `a spec must start with the name of a ${role}, got ${quote(spec)}`);
  }
  const name = words[0].text;
  const prefix = programPrefix(role, task);
  const entry = catalogue.registry.find(role, name);
  if (entry !== undefined && role !== "landmarker") {
    const isOverridden = entry.alias !== undefined && findIn(catalogue.scripts ?? [], prefix + name) !== undefined;
    if (!isOverridden) return algorithmStep(catalogue.registry, role, words);
  }
  if (hasProgram(catalogue, prefix + name)) return programStep(role, prefix + name, name, words.slice(1));
  const otherPrefix = programPrefix(role, task === "classification" ? "regression" : "classification");
  if (!hasProgram(catalogue, otherPrefix + name)) throw unknownName(catalogue, role, prefix, name);
  const refusal = `${name} has no program for ${task}: there is ${otherPrefix}${name}, but no ${prefix}${name}`;
  return { ...programStep(role, prefix + name, name, words.slice(1)), refusal };
}
