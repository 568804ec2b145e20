import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatSpec, isMleeError, parseSpec, splitWords, toWord } from "../../src/index.ts";
import { boost, plain, registry, tree, vote } from "../algorithms.ts";
import { faultOf } from "../tables.ts";

const parse = (spec) => parseSpec(registry, "learner", spec);
const awkward = fc.constantFrom(..."a1 \t\n\"'\\(),=-", "--", "true", "as=");
const anyText = fc.string({ unit: awkward, maxLength: 8 });

/** An algorithm as plain data, for comparing. */
function shapeOf(value) {
  if (Array.isArray(value)) return value.map(shapeOf);
  if (value?.definition === undefined) return value;
  return [value.definition.name, Object.entries(value.options).map(([name, each]) => [name, shapeOf(each)])];
}

describe("parseSpec", () => {
  it.each([
    ["tree", tree()],
    [
      "  tree minLeaf=5  laplace=true costs=1,2.5e1 title=007",
      tree({ minLeaf: 5, laplace: true, costs: [1, 25], title: "007" }),
    ],
    ["tree title=(a+b)/2 words=1,a\\,b", tree({ title: "(a+b)/2", words: ["1", "a,b"] })],
    ["boost size=50 base=(tree title='a ) b')", boost({ size: 50, base: tree({ title: "a ) b" }) })],
    ["vote member=plain member=(tree minLeaf=3)", vote({ member: [plain(), tree({ minLeaf: 3 })] })],
    [
      "weka.classifiers.trees.J48 -C 0.1 -A -Q 1 -J -batch-size 100",
      tree({ confidence: 0.1, minLeaf: 2, laplace: true }),
    ],
    ["trees.J48 -S 0 -M 7 -T a=b", tree({ pruning: "none", minLeaf: 7, title: "a=b" })],
    [
      "AdaBoostM1 -I 3 -W weka.classifiers.trees.J48 -- -C 0.1 -T 'a b'",
      boost({ size: 3, base: tree({ confidence: 0.1, minLeaf: 2, title: "a b" }) }),
    ],
    ["boost -W boost -- -I 2 -W tree -- -U", boost({ base: boost({ size: 2, base: tree({ pruning: "none" }) }) })],
    ["boost -W plain --", boost({ base: plain() })],
    ['vote -B "tree -T \\"a b\\"" -B plain', vote({ member: [tree({ title: "a b" }), plain()] })],
  ])("reads %s", (spec, expected) => expect(shapeOf(parse(spec).algorithm)).toEqual(shapeOf(expected)));

  it.each([
    ["weka.classifiers.trees.J48", "J48", false],
    ["tree -asuf c0.1", "treec0.1", false],
    ["tree as=small", "small", true],
    ["boost -W boost -- -W tree -- -C 0.1 as=mine", "mine", true],
    ["boost -W tree -- -asuf 2 -C 0.1", "boost2", false],
  ])("labels %s", (spec, label, labelled) => expect(parse(spec)).toMatchObject({ label, labelled }));

  it.each([
    ["tree minLeaf=0.5", 'tree: minLeaf must be a whole number of at least 1, got "0.5"'],
    ["tree confidence=1", 'tree: confidence must be a number above 0 and below 1, got "1"'],
    ["boost size=", 'boost: size must be a whole number from 1 to 100, got ""'],
    ["tree pruning=yes", 'tree: pruning must be none, error or holdout, got "yes"'],
    ["tree costs=1,a", 'tree: costs must be a list separated by commas, each a number, got "1,a"'],
    ["tree minleaf=2", 'tree: there is no option "minleaf". Did you mean "minLeaf"?'],
    ["plain constructor=1", 'plain: there is no option "constructor". It has no options.'],
    ["tree minLeaf=2 -M 3", "tree: minLeaf is given twice; keep one"],
    ["tree -U -R", "tree: -U and -R both set pruning; keep one"],
    ["tree -M", "tree: -M needs a value after it"],
    ["J48 -Q 2", 'J48: -Q "2" is not implemented; see "mlee help J48"'],
    ["J48 -S 9", 'J48: -S "9" is not implemented; see "mlee help J48"'],
    ["boost -X", 'boost: the flag -X is not implemented. It takes -I and -W; see "mlee help boost".'],
    ["tree -- -C 0.1", 'tree: "--" must follow -W and an algorithm\'s name'],
    ["tree 5", 'tree: expected option=value or a flag, found "5"'],
    ["tree as=", "tree: as= needs a label after it"],
    ["vote", "vote: give member, which must be one or more learners"],
    ["tre", 'there is no learner "tre". Did you mean "tree"? "mlee list" shows them all.'],
    ["", 'a spec must start with the name of a learner, got ""'],
    ["boost base=(tree", 'the ( at position 12 of "boost base=(tree" is never closed'],
    [`boost -W ${"boost -- -W ".repeat(40)}tree`, "a spec may nest at most 32 algorithms"],
  ])("refuses %s", (spec, message) => expect(faultOf(() => parse(spec))).toBe(message));

  it("reads any text or refuses it with a message", () => {
    const piece = fc.oneof(awkward, fc.constantFrom(" -W ", " -- ", " base=", "tree", " -asuf", " __proto__"));
    fc.assert(
      fc.property(fc.string({ unit: piece }), (rest) => {
        try {
          expect(parse(`boost ${rest}`).algorithm.definition).toBe(boost);
        } catch (error) {
          expect(isMleeError(error), String(error)).toBe(true);
        }
      }),
    );
  });
});

describe("formatSpec", () => {
  const anyTree = fc.record(
    {
      confidence: fc.double({ min: 1e-300, max: 0.99, noNaN: true }),
      laplace: fc.boolean(),
      title: anyText,
      words: fc.array(anyText.filter(Boolean), { maxLength: 3 }),
      costs: fc.array(fc.integer(), { maxLength: 3 }),
    },
    { requiredKeys: [] },
  );
  const { anyLearner } = fc.letrec((tie) => ({
    anyLearner: fc.oneof(
      { maxDepth: 3 },
      anyTree.map(tree),
      fc.constant(plain()),
      tie("anyLearner").map((base) => boost({ base })),
      fc.array(tie("anyLearner"), { minLength: 1, maxLength: 2 }).map((member) => vote({ member })),
    ),
  }));

  it("is read back as the same algorithm, in full and in brief", () => {
    fc.assert(
      fc.property(anyLearner, fc.boolean(), (algorithm, brief) => {
        expect(shapeOf(parse(formatSpec(algorithm, { brief })).algorithm)).toEqual(shapeOf(algorithm));
      }),
      { numRuns: 300 },
    );
  });

  it("writes defaults only in full", () => {
    expect(formatSpec(boost({ base: tree({ minLeaf: 5 }) }), { brief: true })).toBe("boost base=(tree minLeaf=5)");
    expect(formatSpec(boost({ base: plain() }))).toBe("boost size=10 base=plain");
  });
});

it("splitWords reads back any texts that toWord wrote", () => {
  fc.assert(
    fc.property(fc.array(anyText), (texts) => {
      expect(splitWords(texts.map(toWord).join(" ")).map(({ key, text }) => [key, text])).toEqual(
        texts.map((text) => [undefined, text]),
      );
    }),
  );
});
