import { describe, expect, it } from "vitest";
import { z } from "zod";
import {
  allowedValues,
  createRegistry,
  defaultValue,
  defineFilter,
  isDefinition,
  option,
  withoutJavaPackage,
} from "../../src/index.ts";
import { ANY_DATA, boost, learner, plain, registry, tree } from "../algorithms.ts";
import { faultOf } from "../tables.ts";

const copy = defineFilter({
  name: "tree",
  summary: "",
  capabilities: ANY_DATA,
  fit: () => null,
  apply: (_, rows) => rows,
});

describe("a definition", () => {
  it("fills in defaults, and derives capabilities and checks from the options", () => {
    const limited = learner("limited", {
      options: { rows: option(z.int().default(3), { help: "" }) },
      capabilities: ({ rows }) => ({ ...ANY_DATA, minRows: rows }),
      check: ({ rows }) => (rows === 13 ? "rows is unlucky" : undefined),
    });
    expect([limited().options, limited({ rows: 5 }).capabilities.minRows]).toEqual([{ rows: 3 }, 5]);
    expect(faultOf(() => limited({ rows: 13 }))).toBe("limited: rows is unlucky");
  });

  it.each([
    [() => tree({ minLeaf: 0 }), "tree: minLeaf must be a whole number of at least 1, got 0"],
    [() => tree({ minLeaf: Object.create(null) }), "tree: minLeaf must be a whole number of at least 1, got an object"],
    [() => tree(3), "tree: expected an object of options, got 3"],
    [() => boost({ base: tree }), "boost: base must be a learner, got tree itself; call it, as tree()"],
    [() => boost({ base: copy() }), "boost: base must be a learner, got the filter tree"],
    [() => learner("two words"), 'the name of a learner must be one word that starts with a letter, got "two words"'],
    [
      () => learner("a", { options: { as: option(z.int(), { help: "" }) } }),
      'a: "as" names a label in specs; call the option otherwise',
    ],
  ])("says whose option, what is allowed and what arrived (%#)", (action, message) =>
    expect(faultOf(action)).toBe(message),
  );

  it("is told from other exports", () => {
    expect([tree, copy, tree(), faultOf, null].map(isDefinition)).toEqual([true, true, false, false, false]);
  });

  it.each([
    [z.number().min(0).lt(1), "a number of at least 0 and below 1"],
    [z.int(), "a whole number"],
    [z.boolean(), "true or false"],
    [z.union([z.int().min(1), z.literal("auto")]), "a whole number of at least 1, or auto"],
    [z.string().describe("a range"), "a range"],
  ])("describes its options (%#)", (schema, words) => expect(allowedValues(option(schema, { help: "" }))).toBe(words));

  it("tells its defaults", () => {
    expect([defaultValue(tree.options.minLeaf), defaultValue(tree.options.title)]).toEqual([1, undefined]);
    expect(defaultValue(boost.options.base).definition).toBe(tree);
  });
});

describe("a registry", () => {
  it("finds names, aliases and their tails, per kind", () => {
    const found = ["tree", "weka.classifiers.trees.J48", "trees.J48", "J48"].map(
      (name) => registry.get("learner", name).definition,
    );
    expect(found).toEqual([tree, tree, tree, tree]);
    expect([registry.find("filter", "tree"), registry.find("learner", "toString")]).toEqual([undefined, undefined]);
    expect(createRegistry([tree, copy, tree]).get("filter", "tree").definition).toBe(copy);
  });

  it("lets an own name win over an alias, and refuses two of a name", () => {
    expect(createRegistry([learner("other", { aliases: ["plain"] }), plain]).get("learner", "plain").definition).toBe(
      plain,
    );
    expect(faultOf(() => createRegistry([plain, learner("plain")]))).toMatch(/^two learners are called "plain"/);
  });

  it("strips Java packages only", () => {
    expect(["weka.trees.J48", "myla2.1"].map(withoutJavaPackage)).toEqual(["J48", "myla2.1"]);
  });
});
