// What the built command line says of itself.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../workspace.js";

export const bin = (name) => join(root, "apps/cli/bin", `${name}.js`);

function mlee(...args) {
  return execFileSync(process.execPath, [bin("mlee"), ...args], { encoding: "utf8", maxBuffer: 1 << 26 });
}

/** The facts of each built-in algorithm, as its definition declares them. */
export function readAlgorithms() {
  return JSON.parse(mlee("list", "--json", "--no-config"));
}

/** Help is paragraphs of a title and indented `term  text` items, whose texts are wrapped. */
function groupsOf(help) {
  return help.split("\n\n").map((paragraph) => {
    const [title, ...lines] = paragraph.replace(/\n {8,}/g, " ").split("\n");
    const items = lines.flatMap((line) => {
      const [, term, text] = /^ {2}(\S.*?) {2,}(\S.*)$/.exec(line) ?? [];
      return term === undefined ? [] : { term, text };
    });
    return { title: title.replace(/:$/, ""), items };
  });
}

function readCommand(section, { term: name, text }) {
  const [usage, description, ...groups] = groupsOf(mlee("help", name));
  return {
    name,
    section,
    aliases: /\((\w+_\w+)\)$/.exec(text)?.slice(1) ?? [],
    usage: usage.title.replace("Usage: ", ""),
    description: description.title,
    args: groups.find(({ title }) => title === "Arguments")?.items ?? [],
    flagGroups: groups.filter(({ items }) => items[0]?.term.startsWith("-")),
  };
}

/** Each command with its arguments and flags, in the order of `mlee --help`. */
export function readCommands() {
  return groupsOf(mlee("--help")).flatMap(({ title, items }) => items.map((item) => readCommand(title, item)));
}

/** `-l` and `--learner` for the item `-l, --learner <spec>`. */
export function spellingsOf({ term }) {
  return term.split(/,? /).filter((word) => word.startsWith("-"));
}
