import type { Attribute } from "../data/attribute.ts";
import type { Schema } from "../data/dataset.ts";
import { listOf, quote } from "../text/phrases.ts";

/** What two lists of names have and lack, and the first place at which the names that they share are out of step. */
function listDifferences(noun: string, first: readonly string[], second: readonly string[]): string[] {
  const [inFirst, inSecond] = [new Set(first), new Set(second)];
  const only = (which: string, names: readonly string[]): string[] =>
    names.length === 0
      ? []
      : [`only the ${which} has the ${noun}${names.length > 1 ? "s" : ""} ${listOf(names.map(quote))}`];
  const onlyFirst = first.filter((name) => !inSecond.has(name));
  const onlySecond = second.filter((name) => !inFirst.has(name));
  const differences = [...only("first", onlyFirst), ...only("second", onlySecond)];
  const sharedInSecond = second.filter((name) => inFirst.has(name));
  const shared = first.filter((name) => inSecond.has(name));
  const at = shared.findIndex((name, position) => name !== sharedInSecond[position]);
  if (at < 0) return differences;
  const order = `${quote(shared[at])} comes before ${quote(sharedInSecond[at])} in the first, but after it in the second`;
  return [...differences, `the ${noun} ${order}`];
}

function pairDifferences(first: Attribute, second: Attribute): string[] {
  if (first.type !== second.type) return [`${first.type} in the first, but ${second.type} in the second`];
  if (first.type === "nominal" && second.type === "nominal")
    return listDifferences("label", first.values, second.values);
  if (first.type === "relational" && second.type === "relational") {
    return attributeDifferences(first.attributes, second.attributes);
  }
  return [];
}

function attributeDifferences(first: readonly Attribute[], second: readonly Attribute[]): string[] {
  const others = new Map(second.map((attribute) => [attribute.name, attribute]));
  const names = first.map((attribute) => attribute.name);
  const inPairs = first.flatMap((attribute) => {
    const other = others.get(attribute.name);
    const differences = other === undefined ? [] : pairDifferences(attribute, other);
    return differences.map((difference) => `attribute ${quote(attribute.name)}: ${difference}`);
  });
  return [...listDifferences("attribute", names, [...others.keys()]), ...inPairs];
}

/**
 * How two headers differ in their attributes' names, order, types and labels, and in their target, a phrase each.
 * None means that a cell is stored alike in both. Relation names, weights, metadata and date formats do not count.
 */
export function schemaDifferences(first: Schema, second: Schema): string[] {
  const [targetOfFirst, targetOfSecond] = [first, second].map(({ attributes, target }) =>
    target === undefined ? undefined : attributes[target].name,
  );
  const differences = attributeDifferences(first.attributes, second.attributes);
  if (targetOfFirst === targetOfSecond) return differences;
  const show = (name: string | undefined): string => (name === undefined ? "not set" : quote(name));
  return [
    ...differences,
    `the target is ${show(targetOfFirst)} in the first, but ${show(targetOfSecond)} in the second`,
  ];
}
