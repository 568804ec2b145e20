// Writes the generated pages of the manual, and renews the output that the pages show.
// Arguments name the pages whose output to renew; without any, that of all is.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { installAndBuild, root } from "../workspace.js";

installAndBuild();

// These import packages that a fresh clone has only now.
const { readAlgorithms, readCommands } = await import("./cli.js");
const { generatedPages } = await import("./generated.js");
const { pagePaths, readPage } = await import("./pages.js");
const { asShown, withoutTimes } = await import("./printed-output.js");
const { runBlocks } = await import("./run-blocks.js");

function write({ path, source }) {
  if (source === readPage(path).source) return;
  writeFileSync(join(root, path), source);
  console.log(`Wrote ${path}`);
}

function withOutputRenewed(page) {
  let [done, rest] = ["", page.source];
  for (const { block, printed } of runBlocks(page)) {
    const output = asShown(printed, block.text);
    const isCurrent = withoutTimes(output) === withoutTimes(block.text);
    const [fence, start] = [block.raw.trimEnd(), rest.indexOf(block.raw.trimEnd())];
    done += rest.slice(0, start) + (isCurrent ? fence : `\`\`\`text output\n${output}\n\`\`\``);
    rest = rest.slice(start + fence.length);
  }
  return { path: page.path, source: done + rest };
}

generatedPages({ algorithms: readAlgorithms(), commands: readCommands() }).forEach(write);
const named = process.argv.slice(2);
for (const page of (named.length > 0 ? named : pagePaths()).map(readPage)) {
  if (page.blocks.some((block) => block.isOutput)) write(withOutputRenewed(page));
}
