import type { Capabilities } from "../algorithm/capabilities.ts";
import { missingCount } from "../data/cells.ts";
import { classesOf, type Dataset, inputsOf, targetOf } from "../data/dataset.ts";

/** The narrowest capabilities that handle `data`. */
export function capabilitiesNeeded(data: Dataset): Capabilities {
  const inputs = inputsOf(data);
  const target = data.target === undefined ? undefined : targetOf(data);
  return {
    attributes: [...new Set(inputs.map((index) => data.attributes[index].type))],
    ...(target !== undefined && { targets: [target.type] }),
    missing: inputs.some((index) => missingCount(data, index) > 0),
    weights: data.weights !== undefined,
    minRows: data.rowCount,
    ...(target?.type === "nominal" && { maxClasses: classesOf(data).length }),
  };
}

/** Whether an algorithm with `capabilities` handles all the data that one with `needed` does. */
export function coversCapabilities(capabilities: Capabilities, needed: Capabilities): boolean {
  const { attributes, targets, missing, weights, minRows = 0, maxClasses = Infinity } = capabilities;
  const coversTargets = targets === undefined || (needed.targets?.every((type) => targets.includes(type)) ?? false);
  const limitsClasses = targets !== undefined && needed.targets?.includes("nominal") === true;
  return (
    needed.attributes.every((type) => attributes.includes(type)) &&
    coversTargets &&
    (missing || !needed.missing) &&
    (weights || !needed.weights) &&
    minRows <= (needed.minRows ?? 0) &&
    (!limitsClasses || maxClasses >= (needed.maxClasses ?? Infinity))
  );
}

function unite(a: Capabilities, b: Capabilities): Capabilities {
  const classLimits = [a, b].filter(({ targets }) => targets?.includes("nominal"));
  const maxClasses = Math.max(...classLimits.map((each) => each.maxClasses ?? Infinity));
  const targets = a.targets && b.targets && [...new Set([...a.targets, ...b.targets])];
  return {
    attributes: [...new Set([...a.attributes, ...b.attributes])],
    ...(targets !== undefined && { targets }),
    missing: a.missing || b.missing,
    weights: a.weights || b.weights,
    minRows: Math.min(a.minRows ?? 0, b.minRows ?? 0),
    ...(targets !== undefined && Number.isFinite(maxClasses) && { maxClasses }),
  };
}

/** The narrowest capabilities that cover each of the given ones: what an algorithm needs for several data sets. */
export function unitedCapabilities(first: Capabilities, ...others: readonly Capabilities[]): Capabilities {
  return others.reduce(unite, first);
}
