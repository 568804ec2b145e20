import { expect, test } from "vitest";
import { toGraphviz } from "../../src/index.ts";

test("draws a node for each entry and an edge to each child", () => {
  const diagram = [
    { label: "age" },
    { label: "yes", parent: 0, branch: "<= 3" },
    { label: "no", parent: 0, branch: "> 3" },
  ];
  expect(toGraphviz(diagram).split("\n")).toEqual([
    "digraph tree {",
    "  ordering=out;",
    '  n0 [label="age"];',
    '  n1 [label="yes", shape=box];',
    '  n0 -> n1 [label="<= 3"];',
    '  n2 [label="no", shape=box];',
    '  n0 -> n2 [label="> 3"];',
    "}",
    "",
  ]);
});

test("keeps names as text", () => {
  expect(toGraphviz([{ label: '"]; x [image="\\N &lt;\r\n\0\\' }])).toContain(
    String.raw`n0 [label="\"]; x [image=\"\\N &amp;lt;\n \\", shape=box];`,
  );
});
