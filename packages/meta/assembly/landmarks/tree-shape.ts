// After Peng, Flach, Soares and Brazdil (2002): Improved dataset characterisation for meta-learning.
import { report } from "../host";
import { Summary } from "../summary";
import { Problem } from "./problem";
import { TreeNode } from "./tree";

export function reportShape(root: TreeNode, problem: Problem): void {
  const depths = new Summary();
  const squares = new Summary();
  const uses = new Int32Array(problem.inputs[problem.inputs.length - 1].input + 1);
  let shortest = 0;
  let width = 0;
  let level: TreeNode[] = [root];
  for (let depth = 0; level.length > 0; depth++) {
    const next: TreeNode[] = [];
    for (let at = 0; at < level.length; at++) {
      const test = level[at].test;
      if (test === null) {
        if (depths.count === 0) shortest = depth;
        depths.add(depth);
        squares.add(depth * depth);
      } else {
        uses[test.variable.input] += 1;
        next.push(level[at].children[0]);
        next.push(level[at].children[1]);
      }
    }
    width = max(width, level.length);
    level = next;
  }
  const used = new Summary();
  for (let at = 0; at < uses.length; at++) if (uses[at] > 0) used.add(uses[at]);
  report("Tree_nodes", 2 * depths.count - 1);
  report("Tree_leaves", depths.count);
  report("Tree_leaves_per_example", f64(depths.count) / f64(problem.rows.length));
  report("Tree_height", depths.largest);
  report("Tree_width", width);
  report("Tree_shortest_branch", shortest);
  report("Tree_mean_branch", depths.mean);
  report("Tree_sd_branch", sqrt(max(0, squares.mean - depths.mean * depths.mean)));
  report("Tree_attributes_used", used.count);
  report("Tree_max_attribute_uses", used.largest);
}
