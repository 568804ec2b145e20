// Finds what a page names that does not exist. Each function gives a list of such names.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../workspace.js";
import { spellingsOf } from "./cli.js";
import { readPage } from "./pages.js";

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

export function brokenLinks(page) {
  return page.links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [file, anchor] = link.split("#");
    const path = join(dirname(page.path), file);
    if (!existsSync(join(root, path))) return true;
    return anchor !== undefined && !(file === "" ? page : readPage(path)).anchors.includes(anchor);
  });
}

/** The words of each command in the page's code spans and shell blocks, run or not, but for quoted texts. */
function commandLines({ spans, blocks }) {
  const scripts = blocks.filter(({ language }) => language === "sh").map(({ text }) => text.replaceAll("\\\n", " "));
  return [...spans, ...scripts]
    .flatMap((script) => script.replace(/"(?:\\.|[^"\n])*"|'[^'\n]*'|#.*/g, "").split(/[\n|;(]|&&/))
    .map((line) => line.trim().replace(/^(?:npx mlee|npx @mlee\/cli|npm start --)(?= )/, "mlee"))
    .map((line) => line.split(/\s+/));
}

export function unknownFlags(page, commands) {
  const find = (name) => commands.find((one) => one.name === name || one.aliases.includes(name.replace(/\.pl$/, "")));
  return commandLines(page).flatMap(([first, ...rest]) => {
    const [name, ...words] = first === "mlee" ? rest : [first, ...rest];
    // A word in capitals stands for any command.
    if (first === "mlee" ? !/^[a-z]/.test(name ?? "") : !find(name)?.aliases.includes(name)) return [];
    if (find(name) === undefined) return `mlee ${name}`;
    const flags = find(name).flagGroups.flatMap(({ items }) => items.flatMap(spellingsOf));
    const isUnknown = (word) => /^--?[a-z]/i.test(word) && !flags.includes(word) && !flags.includes(`-${word}`);
    return words.filter(isUnknown).map((word) => `mlee ${name} ${word}`);
  });
}

/** Flags that stand by themselves in a code span, and that no command takes. */
export function unknownLoneFlags({ spans }, commands) {
  const flags = commands.flatMap(({ flagGroups }) => flagGroups.flatMap(({ items }) => items.flatMap(spellingsOf)));
  return spans.flatMap((span) => /^--[a-z][\w-]*/.exec(span) ?? []).filter((flag) => !flags.includes(flag));
}

export function unknownScripts(page) {
  const { scripts } = readJson("package.json");
  const named = commandLines(page).filter(
    ([tool, verb, name]) => tool === "npm" && verb === "run" && /^\w/.test(name ?? ""),
  );
  return named.map(([, , name]) => name).filter((name) => !Object.hasOwn(scripts, name));
}

/** Files and folders of the repository in code spans. */
export function unknownPaths({ spans }) {
  const paths = spans.filter((span) => /^(?:apps|packages|scripts|docs|examples|bench|api)\/[a-z\d./_-]*$/.test(span));
  return paths.filter((path) => !existsSync(join(root, path)));
}

/** The names in the packages' public types, those that they keep to themselves, and all their words. */
export async function readVocabulary() {
  const snapshots = readdirSync(join(root, "api")).map((file) => readFileSync(join(root, "api", file), "utf8"));
  const [exported, declared, words] = [new Set(snapshots.join().match(/\w+/g)), new Set(), new Set()];
  for (const group of ["packages", "apps"]) {
    for (const name of readdirSync(join(root, group))) {
      const folder = join(root, group, name);
      for (const file of readdirSync(join(folder, "src"), { recursive: true })) {
        if (!/(?<!\.generated)\.ts$/.test(file)) continue;
        const source = readFileSync(join(folder, "src", file), "utf8");
        for (const word of source.match(/\w+/g) ?? []) words.add(word);
        for (const [, name] of source.matchAll(/^export (?:async )?(?:function\*?|const) (\w+)/gm)) declared.add(name);
      }
    }
  }
  return { exported, declared, words };
}

/**
 * Functions in code spans that a user cannot import: names in camel case that the source lacks, or that it declares
 * and no package exports. A name after a dot or in braces is a member, and need only occur in the source.
 */
export function unknownNames({ spans }, { exported, declared, words }, otherNames) {
  return spans.flatMap((span) => {
    const names = span.match(/(?<![\w-])[a-z]+[A-Z]\w*/g) ?? [];
    const isPrivate = (name) => span.startsWith(name) && declared.has(name) && !exported.has(name);
    return names.filter((name) => !otherNames.has(name) && (!words.has(name) || isPrivate(name)));
  });
}
