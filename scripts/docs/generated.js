// The pages whose text, below a mark, comes from the built command line.
import { algorithmsPage } from "./algorithms-page.js";
import { commandsPage } from "./commands-page.js";
import { readPage } from "./pages.js";

export const GENERATED_MARK = '<!-- "npm run docs" writes the rest of this page. -->';

function withBody(path, body) {
  const [head] = readPage(path).source.split(GENERATED_MARK);
  return { path, source: `${head}${GENERATED_MARK}\n\n${body}\n` };
}

/** Each such page as it ought to be. */
export function generatedPages({ algorithms, commands }) {
  return [
    withBody("docs/algorithms.md", algorithmsPage(algorithms)),
    withBody("docs/commands.md", commandsPage(commands)),
  ];
}
