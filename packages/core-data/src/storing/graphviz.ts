import type { TreeDiagram } from "../algorithm/learner.ts";

/** Graphviz gives a meaning to backslashes and to HTML entities, even between quotes. */
function label(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replace(/\r\n?|\n/g, "\\n")
    .replace(/\p{Cc}/gu, " ");
  return `label="${escaped}"`;
}

/** A tree, as `model.diagram()` gives it, in Graphviz's DOT language. Leaves are boxes. */
export function toGraphviz(diagram: TreeDiagram): string {
  const parents = new Set(diagram.map((node) => node.parent));
  const lines = diagram.flatMap((node, position) => {
    const vertex = `  n${position} [${label(node.label)}${parents.has(position) ? "" : ", shape=box"}];`;
    if (node.parent === undefined) return [vertex];
    return [vertex, `  n${node.parent} -> n${position} [${label(node.branch ?? "")}];`];
  });
  return ["digraph tree {", "  ordering=out;", ...lines, "}", ""].join("\n");
}
