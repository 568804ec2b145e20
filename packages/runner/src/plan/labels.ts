import { createHash } from "node:crypto";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { checkLabel } from "@mlee/results/store";
import type { ResolvedStep } from "./resolve-step.ts";

const LONGEST_SUFFIX = 40;

function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 6);
}

/** What tells a step from others of its label, made from its options: `_k5_weighting-inverse`. */
export function suffixOf({ briefOptions }: ResolvedStep): string {
  const words = briefOptions
    .replace(/=(?=\d)/g, "")
    .replaceAll("=", "-")
    .split(/[^\w.+-]+/);
  const suffix = words
    .filter(Boolean)
    .map((word) => `_${word.replace(/^-+/, "")}`)
    .join("");
  return suffix.length <= LONGEST_SUFFIX ? suffix : `${suffix.slice(0, LONGEST_SUFFIX - 7)}_${shortHash(suffix)}`;
}

/** Some file systems do not tell capitals from small letters, so neither do labels. */
function rivalsOf(step: ResolvedStep, steps: readonly ResolvedStep[]): ResolvedStep[] {
  return steps.filter((other) => other !== step && other.label.toLowerCase() === step.label.toLowerCase());
}

function separate(steps: readonly ResolvedStep[], suffix: (step: ResolvedStep) => string): ResolvedStep[] {
  return steps.map((step) =>
    step.labelled || rivalsOf(step, steps).length === 0 ? step : { ...step, label: step.label + suffix(step) },
  );
}

/** Drops exact repeats, and gives labels that would collide a suffix made from their options. */
export function withDistinctLabels(given: readonly ResolvedStep[]): ResolvedStep[] {
  const unique = [...new Map(given.map((step) => [`${step.label} ${step.spec}`, step])).values()];
  const steps = separate(separate(unique, suffixOf), (step) => `_${shortHash(step.spec)}`);
  for (const step of steps) {
    checkLabel(step.label);
    if (rivalsOf(step, steps).length > 0) {
      throw new MleeError("usage", `two learners are labelled ${quote(step.label)}; give each its own as=NAME`);
    }
  }
  return steps;
}
