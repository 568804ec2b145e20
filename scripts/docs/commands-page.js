// The generated part of docs/commands.md.
import { slug } from "github-slugger";
import { spellingsOf } from "./cli.js";
import { code, paragraphs, table, text } from "./markdown.js";

/** Sets of flags that stand once, each under its heading. `describe` and `list` have them in their usual form. */
function sharedSets(commands) {
  const groupsOf = (name) => commands.find((command) => command.name === name).flagGroups;
  const flagsOf = (name) => groupsOf(name).flatMap(({ items }) => items);
  const titled = (start) => groupsOf("describe").find(({ title }) => title.startsWith(start)).items;
  const named = (...names) => flagsOf("list").filter((flag) => names.includes(spellingsOf(flag).at(-1)));
  return [
    { title: "Reading files", items: titled("Reading files") },
    { title: "Reading databases", items: titled("Databases") },
    { title: "Plugins and config", items: named("--plugin", "--config", "--no-config") },
    { title: "Help and debugging", items: named("--debug", "--help"), everywhere: true },
  ];
}

const isAmong = (items, flag) => items.some(({ term, text }) => term === flag.term && text === flag.text);
const rowsOf = (items) => items.map((item) => [code(item.term), text(item.text)]);

function entry({ name, usage, description, args, flagGroups }, shared) {
  const flags = flagGroups.flatMap(({ items }) => items);
  // A command that gives some of a set's flags a letter lists those again.
  const hasFlag = (flag) => flags.some((own) => spellingsOf(own).at(-1) === spellingsOf(flag).at(-1));
  const sets = shared.filter(({ items }) => items.every(hasFlag));
  const own = (items) => items.filter((flag) => !sets.some((set) => isAmong(set.items, flag)));
  const groups = flagGroups.map(({ title, items }, at) => ({
    title,
    items: [...(at === 0 ? args : []), ...own(items)],
  }));
  const links = sets.filter((set) => !set.everywhere).map(({ title }) => `[${title.toLowerCase()}](#${slug(title)})`);
  return paragraphs(
    `### ${name}`,
    `${code(usage)}: ${text(description[0].toLowerCase() + description.slice(1))}`,
    groups.map(({ title, items }) => items.length > 0 && table([text(title), "Meaning"], rowsOf(items))),
    links.length > 0 && `It also takes the flags for ${links.join(", ")}.`,
  );
}

export function commandsPage(commands) {
  const shared = sharedSets(commands);
  const sections = [...new Set(commands.map(({ section }) => section))].map((title) => ({
    title,
    members: commands.filter(({ section }) => section === title),
  }));
  const index = sections.map(({ title, members }) => [
    title,
    members.map(({ name }) => `[${name}](#${name})`).join(", "),
  ]);
  return paragraphs(
    "## All commands",
    table(["For", "Commands"], index),
    sections.flatMap(({ title, members }) => [`## ${title}`, ...members.map((command) => entry(command, shared))]),
    "## Shared flags",
    shared.flatMap(({ title, items }) => [`### ${title}`, table(["Flag", "Meaning"], rowsOf(items))]),
  );
}
