// Reads the manual's pages. CONTRIBUTING.md says how their blocks are marked.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import GithubSlugger from "github-slugger";
import { marked } from "marked";
import { root } from "../workspace.js";

export function pagePaths() {
  const inDocs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", "CONTRIBUTING.md", "examples/README.md", ...inDocs.map((name) => `docs/${name}`)];
}

/** A fence opens with its language, and then perhaps `file=NAME`, `not-run="REASON"` or `output`. */
function blockOf({ lang = "", text, raw }) {
  const [language, ...marks] = lang.match(/(?:"[^"]*"|\S)+/g) ?? [];
  const block = { language, text, raw };
  for (const mark of marks) {
    if (mark === "output") block.isOutput = true;
    else if (/^file=\S+$/.test(mark)) block.file = mark.slice("file=".length);
    else if (/^not-run=".+"$/.test(mark)) block.notRun = mark.slice('not-run="'.length, -1);
    else throw new Error(`a block that opens with "${lang}" has the unknown mark ${mark}`);
  }
  return block;
}

export function parsePage(path, source) {
  const tokens = [];
  marked.walkTokens(marked.lexer(source), (token) => void tokens.push(token));
  const ofType = (...types) => tokens.filter(({ type }) => types.includes(type));
  const slugger = new GithubSlugger();
  return {
    path,
    source,
    blocks: ofType("code").map(blockOf),
    spans: ofType("codespan").map(({ text }) => text),
    links: ofType("link", "image").map(({ href }) => href),
    anchors: ofType("heading").map(({ text }) => slugger.slug(text)),
  };
}

export function readPage(path) {
  return parsePage(path, readFileSync(join(root, path), "utf8"));
}
