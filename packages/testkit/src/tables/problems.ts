import type { Algorithm, AttributeType, Dataset } from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import { type Rule, within } from "../check.ts";
import { generate, type Recipe } from "./generate.ts";
import { withGaps } from "./variants.ts";

/** Three tables from one source. They are made anew for each check, so that one fault cannot spoil another check. */
export interface Problem {
  readonly train: Dataset;
  readonly test: Dataset;
  /** Other rows to train on. */
  readonly other: Dataset;
}

export type ProblemStyle = Partial<Pick<Recipe, "rowCount" | "messy" | "telling">>;

const USUAL_ROWS = 48;
const TARGET_TYPES: readonly AttributeType[] = ["nominal", "numeric", "date"];

/** Dates are numbers to a learner, so they are tried only where plain numbers are not. */
function targetTypesOf({ capabilities }: Algorithm): AttributeType[] {
  const types = TARGET_TYPES.filter((type) => capabilities.targets?.includes(type) ?? true);
  if (types.length === 0) throw new Error(`its capabilities allow no ${listOf(TARGET_TYPES, "or")} target`);
  return types.filter((type) => type !== "date" || !types.includes("numeric"));
}

/** Runs `verify` on a problem of this style for each type of target that the algorithm takes. */
export function forEachTarget(algorithm: Algorithm, style: ProblemStyle, verify: (problem: Problem) => void): void {
  const { capabilities } = algorithm;
  // Enough for the rows of one class alone.
  const rowCount = Math.max(style.rowCount ?? USUAL_ROWS, 3 * (capabilities.minRows ?? 0));
  for (const target of targetTypesOf(algorithm)) {
    const table = (seed: string): Dataset => generate({ ...style, capabilities, target, rowCount, seed });
    const traits = [`a ${target} target`];
    if (style.messy && capabilities.missing) traits.push("missing values");
    if (style.messy && capabilities.weights) traits.push("weights");
    if (style.telling !== undefined) traits.push(`one ${style.telling} attribute that tells it`);
    const problem = { train: table("train"), test: table("test"), other: table("other") };
    within(`on a table with ${listOf(traits)}`, () => verify(problem));
  }
}

/** Runs `verify` on a clean and on a messy problem for each type of target. */
export function forEachProblem(algorithm: Algorithm, verify: (problem: Problem) => void): void {
  forEachTarget(algorithm, {}, verify);
  forEachTarget(algorithm, { messy: true }, verify);
}

export type Verify<Subject> = (subject: Subject, problem: Problem) => void;

/** A rule's `verify` that runs `forEachTarget`. */
export function onProblem<Subject extends Algorithm>(
  style: ProblemStyle,
  verify: Verify<Subject>,
): Rule<Subject>["verify"] {
  return (subject) => forEachTarget(subject, style, (problem) => verify(subject, problem));
}

/** A rule's `verify` that runs `forEachProblem`. */
export function onEachProblem<Subject extends Algorithm>(verify: Verify<Subject>): Rule<Subject>["verify"] {
  return (subject) => forEachProblem(subject, (problem) => verify(subject, problem));
}

/** Runs `verify` on training rows with each kind of gap, and gives it test rows with every kind. */
export function forEachGap(algorithm: Algorithm, verify: (train: Dataset, tests: Dataset[]) => void): void {
  forEachTarget(algorithm, {}, ({ train, test }) => {
    const tests = Object.values(withGaps(test));
    for (const [gap, rows] of Object.entries(withGaps(train))) {
      within(`with ${gap} missing in training, and gaps in the test rows`, () => verify(rows, tests));
    }
  });
}
