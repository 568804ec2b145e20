import type { TreeDiagram } from "@mlee/core-data";

/** A diagram whose nodes are listed depth first, as indented lines. */
export function formatDiagram(diagram: TreeDiagram): string {
  if (diagram.length === 1) return diagram[0].label;
  const depths = new Int32Array(diagram.length);
  const lines = diagram.flatMap(({ label, parent, branch }, at) => {
    if (parent === undefined) return [];
    depths[at] = depths[parent] + 1;
    const verdict = diagram[at + 1]?.parent === at ? "" : `: ${label}`;
    return `${"|   ".repeat(depths[parent])}${diagram[parent].label} ${branch}${verdict}`;
  });
  return lines.join("\n");
}
