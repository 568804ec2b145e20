import type { AttributeType } from "../data/attribute.ts";
import { missingCount } from "../data/cells.ts";
import { classesOf, type Dataset, inputsOf, targetOf } from "../data/dataset.ts";
import { MleeError } from "../errors.ts";
import { countOf, listOf, quote } from "../text/phrases.ts";

/** The data that an algorithm can handle. */
export interface Capabilities {
  /** The types that attributes other than the target may have. */
  readonly attributes: readonly AttributeType[];
  /** The types that the target may have. Absent: the algorithm needs no target. */
  readonly targets?: readonly AttributeType[];
  /** Whether attributes may have missing values. */
  readonly missing: boolean;
  /** Whether rows may be weighted. */
  readonly weights: boolean;
  /** The minimum number of training rows. */
  readonly minRows?: number;
  /** The maximum number of labels that a nominal target may declare. */
  readonly maxClasses?: number;
}

function targetProblem({ targets, maxClasses = Infinity }: Capabilities, data: Dataset): string | undefined {
  if (targets === undefined) return undefined;
  if (data.target === undefined) return "needs a target; choose one with --target NAME, or withTarget in code";
  const { name, type } = targetOf(data);
  if (!targets.includes(type)) {
    const task =
      type === "numeric" && targets.includes("nominal") ? ", --task classification if it holds classes," : "";
    return `needs a ${listOf(targets, "or")} target, but ${quote(name)} is ${type}; use another --target${task} or another algorithm`;
  }
  const classCount = classesOf(data).length;
  if (classCount <= maxClasses) return undefined;
  return `handles at most ${maxClasses} classes, but ${quote(name)} has ${classCount}; merge classes or use another algorithm`;
}

function attributeProblem(capabilities: Capabilities, data: Dataset): string | undefined {
  const inputs = inputsOf(data);
  const refusal = (what: string, positions: number[]): string => {
    const names = positions.map((index) => data.attributes[index].name);
    const ignore = names.length > 3 ? "NAMES" : quote(names.join(","));
    const wayOut = `leave ${names.length === 1 ? "it" : "them"} out with --ignore ${ignore}, or use another algorithm`;
    return `cannot handle ${what} ${listOf(names.map(quote), "and", 3)}; ${wayOut}`;
  };
  const refused = inputs.find((index) => !capabilities.attributes.includes(data.attributes[index].type));
  if (refused !== undefined) {
    const { type } = data.attributes[refused];
    const alike = inputs.filter((index) => data.attributes[index].type === type);
    return refusal(`the ${type} attribute${alike.length === 1 ? "" : "s"}`, alike);
  }
  const incomplete = capabilities.missing ? [] : inputs.filter((index) => missingCount(data, index) > 0);
  return incomplete.length > 0 ? refusal("the missing values in", incomplete) : undefined;
}

function rowProblem({ weights, minRows = 0 }: Capabilities, data: Dataset): string | undefined {
  if (data.weights !== undefined && !weights) return "cannot use row weights; remove them, or use another algorithm";
  if (data.rowCount < minRows) return `needs at least ${countOf(minRows, "row")} to learn from, got ${data.rowCount}`;
  return undefined;
}

/** Why the named algorithm cannot handle `data`, with a way out; undefined if it can. */
export function refusalOf(name: string, capabilities: Capabilities, data: Dataset): string | undefined {
  const problem =
    targetProblem(capabilities, data) ?? attributeProblem(capabilities, data) ?? rowProblem(capabilities, data);
  return problem && `${name} ${problem}`;
}

/** Throws the refusal that `refusalOf` gives, if any, with the code `unsupported`. */
export function requireCapabilities(name: string, capabilities: Capabilities, data: Dataset): void {
  const refusal = refusalOf(name, capabilities, data);
  if (refusal !== undefined) throw new MleeError("unsupported", refusal);
}

/** What all the given algorithms can handle: the capabilities of one that hands its data to them. */
export function commonCapabilities(first: Capabilities, ...others: readonly Capabilities[]): Capabilities {
  return others.reduce(
    (a, b) => ({
      attributes: a.attributes.filter((type) => b.attributes.includes(type)),
      targets: a.targets?.filter((type) => b.targets?.includes(type) ?? true) ?? b.targets,
      missing: a.missing && b.missing,
      weights: a.weights && b.weights,
      minRows: Math.max(a.minRows ?? 0, b.minRows ?? 0) || undefined,
      maxClasses: a.maxClasses && b.maxClasses ? Math.min(a.maxClasses, b.maxClasses) : (a.maxClasses ?? b.maxClasses),
    }),
    first,
  );
}
