// What a report is called.
import { createHash } from "node:crypto";
import { basename } from "node:path";

/** The name tells which experiments are in it, so a report replaces only an earlier one on the very same. */
export function reportName(prefixes: readonly string[]): string {
  const names = prefixes.map((prefix) => basename(prefix)).sort();
  if (names.length === 1) return `${names[0]}.html`;
  const hash = createHash("sha256").update(names.join("/")).digest("hex");
  return `report-${names.length}-experiments-${hash.slice(0, 8)}.html`;
}
