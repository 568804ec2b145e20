import { countOf, formatNumber, onOneLine } from "@mlee/core-data/text";
import type { AssociationRule, Associations } from "./contract.ts";

function ruleLine(rule: AssociationRule): string {
  const sides = `${rule.premise.join(" ")} ${rule.premiseCount} ==> ${rule.consequence.join(" ")} ${rule.count}`;
  const measures = { conf: rule.confidence, lift: rule.lift, lev: rule.leverage, conv: rule.conviction };
  const figures = Object.entries(measures).map(([name, value]) => `${name}:(${formatNumber(value, 2)})`);
  return `${onOneLine(sides)}    ${figures.join(" ")}`;
}

function summary(found: Associations): string {
  const { minSupport, minCount, rowCount, cycles, metric, minMetric, itemSetCounts } = found;
  const sizes = itemSetCounts.map((count, at) => `${count} of size ${at + 1}`);
  return [
    `Minimum support: ${formatNumber(minSupport, 6)} (${minCount} of ${countOf(rowCount, "row")}), after ${countOf(cycles, "cycle")}`,
    `Minimum ${metric}: ${minMetric}`,
    `Frequent item sets: ${sizes.join(", ") || "none"}`,
  ].join("\n");
}

function ruleList({ rules, metric, itemSetCounts }: Associations): string {
  if (rules.length === 0) return `No rules found. Lower minSupport${itemSetCounts.length > 0 ? " or minMetric" : ""}.`;
  const width = String(rules.length).length;
  const lines = rules.map((rule, at) => `${String(at + 1).padStart(width)}. ${ruleLine(rule)}`);
  return `Best rules by ${metric}:\n\n${lines.join("\n")}`;
}

/** The findings as text for people. The number after a premise is its count; that after a consequence is the rule's. */
export function formatAssociations(found: Associations): string {
  const itemSets = found.itemSets?.map(({ items, count }) => `${items.join(" ")} ${count}`).join("\n");
  return [summary(found), itemSets, ruleList(found)].filter(Boolean).join("\n\n");
}
