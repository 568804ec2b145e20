// The generated part of docs/algorithms.md.
import GithubSlugger from "github-slugger";
import { code, paragraphs, table, text } from "./markdown.js";

const TITLES = new Map([
  ["learner", "Learners"],
  ["filter", "Filters"],
  ["evaluator", "Attribute evaluators"],
  ["selector", "Attribute searches"],
  ["distance", "Distances"],
  ["search", "Neighbour searches"],
  ["clusterer", "Clusterers"],
  ["associator", "Associators"],
  ["generator", "Generators"],
]);

const isWekas = (alias) => alias.startsWith("weka.");
const listed = (names) => names.map(code).join(", ");

function handles({ kind, capabilities }) {
  if (kind === "generator") return undefined;
  if (capabilities === undefined) return "what the algorithms in its options take.";
  const { attributes, targets, missing, weights, minRows, maxClasses } = capabilities;
  const parts = [
    `${attributes.join(", ")} attributes`,
    targets && `a ${targets.join(" or ")} target`,
    missing ? "missing values" : "no missing values",
    weights ? "row weights" : "no row weights",
    minRows && `at least ${minRows} rows`,
    maxClasses && `at most ${maxClasses} classes`,
  ];
  return `${parts.filter(Boolean).join("; ")}.`;
}

function optionRow({ name, default: value, allowed, flags, help }) {
  const spelt = flags.map((flag) => flag.replace(/^\S+/, code).replace(/ VALUE$/, ""));
  return [code(name), value === undefined ? "" : code(value), spelt.join(", "), text(help), text(allowed)];
}

function entry(algorithm) {
  const { name, summary, aliases, standIns, options, differences, citation } = algorithm;
  const facts = [
    ["In Weka", listed(aliases.filter(isWekas))],
    ["Also called", listed(aliases.filter((alias) => !isWekas(alias)))],
    ["Stands in for", standIns.map((alias) => `${text(alias.standsInFor)}, as ${code(alias.name)}`).join("; ")],
    ["Takes", handles(algorithm)],
    ["Source", citation && text(citation)],
  ].filter(([, value]) => value);
  return paragraphs(
    `### ${name}`,
    `${text(summary)}.`,
    facts.map(([label, value]) => `- ${label}: ${value}`).join("\n"),
    options.length > 0 && table(["Option", "Default", "Flag", "Meaning", "Values"], options.map(optionRow)),
    differences.length > 0 && ["Unlike Weka:", differences.map((sentence) => `- ${text(sentence)}`).join("\n")],
  );
}

export function algorithmsPage(algorithms) {
  const untitled = algorithms.find(({ kind }) => !TITLES.has(kind));
  if (untitled) throw new Error(`give the kind "${untitled.kind}" a title in scripts/docs/algorithms-page.js`);
  // Two kinds may share a name, so anchors are counted in the order of the headings.
  const anchors = new GithubSlugger();
  const link = (heading) => `[${heading}](#${anchors.slug(heading)})`;
  const kinds = [...TITLES].map(([kind, title]) => ({ title, members: algorithms.filter((one) => one.kind === kind) }));
  const index = kinds.map(({ title, members }) => [link(title), members.map(({ name }) => link(name)).join(", ")]);
  return paragraphs(
    table(["Kind", "Algorithms"], index),
    kinds.flatMap(({ title, members }) => [`## ${title}`, ...members.map(entry)]),
  );
}
