import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import {
  createDataset,
  createRegistry,
  defineFilter,
  defineLearner,
  fromRows,
  loadModelFile,
  numbersOf,
  option,
  saveModelFile,
} from "../../src/index.ts";
import { encodeBlocks } from "../../src/storing/encode.ts";
import { decodeTokens, encodeTokens, TYPED_ARRAYS } from "../../src/storing/index.ts";
import { assemble, tokensOf } from "../../src/storing/tokens.ts";

const capabilities = { attributes: ["numeric"], targets: ["numeric"], missing: true, weights: true };
const slope = defineLearner({
  name: "slope",
  summary: "",
  capabilities,
  options: { bias: option(z.number().default(0), { help: "" }) },
  fit: (train) => ({ slope: numbersOf(train, 1)[1] / numbersOf(train, 0)[1] }),
  predict: (state, rows, { bias }) => numbersOf(rows, 0).map((x) => state.slope * x + bias),
});
const shift = defineFilter({
  name: "shift",
  summary: "",
  capabilities,
  fit: (train) => numbersOf(train, 0)[0],
  apply: (first, rows) =>
    createDataset({
      ...rows,
      columns: rows.columns.with(0, { kind: "numbers", values: numbersOf(rows, 0).map((x) => x - first) }),
    }),
});
const registry = createRegistry([slope, shift]);
const attributes = ["x", "y"].map((name) => ({ name, type: "numeric" }));
const table = (...rows) => fromRows(attributes, rows, { target: "y" });
const schema = { relation: "r", attributes, target: 1 };

const save = (state) => saveModelFile({ kind: "model", filters: [], model: slope().restore(schema, state) });
const load = (bytes) => loadModelFile(bytes, registry, { file: "m.mlee" });
const roundTrip = (state) => load(save(state)).model.state;

/** Gives changed bytes the right checksum, taking zlib's CRC-32 from a gzip trailer. */
function resealed(bytes) {
  const copy = Buffer.from(bytes);
  copy.set(gzipSync(copy.subarray(0, -4)).subarray(-8, -4), copy.length - 4);
  return copy;
}

describe("a model file", () => {
  const { fitted, output } = shift().fit(table([10, 0], [12, 6]));

  test("holds a model behind its fitted filters", () => {
    const loaded = load(saveModelFile({ kind: "model", filters: [fitted], model: slope({ bias: 0.5 }).fit(output) }));
    expect([...loaded.model.predict(loaded.filters[0].apply(table([15, null]))).values]).toEqual([15.5]);
  });

  test("holds fitted filters alone", () => {
    const loaded = load(saveModelFile({ kind: "filters", filters: [fitted, fitted] }));
    expect(loaded.filters.map((filter) => numbersOf(filter.apply(table([15, 0])), 0)[0])).toEqual([5, 5]);
  });

  test("holds a set-up, whose options outlast a change of defaults", () => {
    const bytes = saveModelFile({ kind: "setup", filters: [shift()], algorithm: slope() });
    const options = { bias: option(z.number().default(9), { help: "" }) };
    const later = createRegistry([shift, defineLearner({ name: "slope", capabilities, options })]);
    const loaded = loadModelFile(bytes, later);
    expect([loaded.filters[0].definition, loaded.algorithm.options]).toEqual([shift, { bias: 0 }]);
    expect(() => loadModelFile(bytes, later, { kind: "model" })).toThrow(
      "expected a trained model, but the file holds a set-up",
    );
  });

  test("is laid out as documented", () => {
    const bytes = encodeTokens(tokensOf({ a: [300, "a", -1.5], b: Float64Array.of(1, 2) }));
    const expected = "894d4c45450d0a1a 02 09 0b000161 05ac02 0702 06000000000000f8bf 00 08000162 0700 02 0102 00";
    expect(Buffer.from(bytes.subarray(0, -4)).toString("hex")).toBe(expected.replaceAll(" ", ""));
    expect(Buffer.compare(resealed(bytes), bytes)).toBe(0);
  });
});

describe("a state", () => {
  test("survives, whatever plain data it is", () => {
    const state = fc.anything({ withTypedArray: true, withNullPrototype: true, stringUnit: "binary" });
    fc.assert(fc.property(state, (value) => void expect(roundTrip(value)).toStrictEqual(value)));
  });

  test("keeps special numbers, every typed array and broken Unicode", () => {
    const numbers = [NaN, -0, Infinity, -Infinity, 5e-324, 2 ** 32, 0.1, -200, 70000];
    const arrays = Object.entries(TYPED_ARRAYS).flatMap(([name, type]) =>
      name.startsWith("Big")
        ? type.of(-1n, 2n ** 62n)
        : [type.from(numbers).subarray(1), ...numbers.map((x) => type.of(x))],
    );
    const state = { numbers, arrays, absent: undefined, texts: ["\ud800", "\ufeffa", "\0", "😀", ""] };
    expect(roundTrip(state)).toStrictEqual(state);
  });

  test("gives the same bytes for every NaN", () => {
    const oddNaN = new Float64Array(BigUint64Array.of(0xfff8000000000123n, 1n).buffer);
    expect(save([oddNaN, oddNaN[0]])).toEqual(save([Float64Array.of(NaN, 5e-324), NaN]));
  });

  test("stores what it shares only once", () => {
    const block = Float64Array.from({ length: 1000 }, (_, at) => at / 7);
    const state = { members: Array.from({ length: 100 }, () => ({ block, attributes })) };
    state.self = state;
    expect(save(state).length).toBeLessThan(10_000);
    const { model } = load(save(state));
    expect(model.state.members[99].block).toBe(model.state.members[0].block);
    expect(model.state.members[99].attributes).toBe(model.schema.attributes);
    expect(model.state.self).toBe(model.state);
  });

  test("keeps __proto__ as a name, and changes no prototype", () => {
    const state = roundTrip(
      JSON.parse('{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}'),
    );
    expect(Object.keys(state)).toEqual(["__proto__", "constructor"]);
    expect([state.polluted, {}.polluted]).toEqual([undefined, undefined]);
  });

  test("may be deep, up to a limit", () => {
    const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);
    expect(Buffer.compare(save(roundTrip(nested(15_000))), save(nested(15_000)))).toBe(0);
    expect(() => save(nested(20_000))).toThrow("nested more than 20000 deep");
    const tokens = [{ type: "object" }, { type: "array", key: "a" }, ...Array(30_000).fill({ type: "array" })];
    expect(() => load(encodeTokens(tokens))).toThrow("nested more than 20000 deep");
  });

  test.each([
    [{ nodes: [1, { test() {} }] }, "steps[0].state.nodes[1].test, which is a function"],
    [{ "a b": new Map() }, 'state["a b"], which is an instance of Map'],
    [[new Date()], "state[0], which is an instance of Date"],
    [{ tree: new (class Tree {})() }, "state.tree, which is an instance of Tree"],
    [{ memory: new ArrayBuffer(1) }, "an instance of ArrayBuffer"],
    [1n, "state, which is a bigint"],
  ])("is refused with its path if it is not plain: %#", (state, message) => {
    expect(() => save(state)).toThrow(message);
  });
});

describe("loading refuses", () => {
  const bytes = save({ text: "abc", numbers: Float64Array.of(0.1, 2), list: [schema, true, 0.5] });
  const refusal = expect.objectContaining({ name: "MleeError", code: "input", file: "m.mlee" });

  test("a file with any byte changed, cut off or added", () => {
    for (let at = 0; at < bytes.length; at++) {
      expect(() => load(bytes.with(at, bytes[at] ^ 0x10))).toThrow(refusal);
      expect(() => load(bytes.subarray(0, at))).toThrow(refusal);
    }
    expect(() => load(resealed([...bytes, 0]))).toThrow("its content and its length do not agree");
  });

  test("nonsense under a right checksum, in no other way than with a message", () => {
    for (let at = 9; at < bytes.length - 4; at++) {
      for (const byte of [0, 2, 8, 9, 12, 0x7f, 0xff]) {
        try {
          load(resealed(bytes.with(at, byte)));
        } catch (error) {
          expect(error).toEqual(refusal);
        }
      }
    }
  });

  test("an array that claims more than the file holds", () => {
    const claim = [...bytes.subarray(0, 10), 8, 0, 0, 7, 7, 0xff, 0xff, 0xff, 0xff, 0x7f, 0, 0, 0, 0, 0];
    expect(() => load(resealed(claim))).toThrow("ends too soon");
  });

  test("a newer format and a foreign file", () => {
    expect(() => load(bytes.with(8, 3))).toThrow(/^m.mlee: .*format 3.*newer mlee/);
    expect(() => load(Buffer.from("@relation iris"))).toThrow("not an mlee model file");
  });

  const loop = [{ name: "bag", type: "relational" }];
  loop[0].attributes = loop;
  test.each([
    [{ schema: { ...schema, target: 2 } }, "the target to be one of the attributes"],
    [{ schema: { ...schema, attributes: [attributes[0], attributes[0]] } }, "a name of its own"],
    [{ schema: { ...schema, attributes: [{ name: "c", type: "nominal" }] } }, 'distinct labels for attribute "c"'],
    [{ schema: { ...schema, attributes: loop } }, "nest at most 32 deep"],
    [{ kind: "filter" }, "step 1 to be a learner"],
    [{ spec: "slope speed=2" }, 'cannot read the spec in the file: slope: there is no option "speed"'],
  ])("a step that is wrong: %#", (changes, message) => {
    const steps = [{ kind: "learner", spec: "slope", schema, state: 1, ...changes }];
    expect(() => load(encodeTokens(tokensOf({ kind: "model", steps })))).toThrow(message);
  });

  test("a model whose plugin is not loaded, even if another learner has that alias", () => {
    const standIn = defineLearner({ name: "other", aliases: ["slope"], capabilities });
    for (const definitions of [[], [standIn]]) {
      expect(() => loadModelFile(bytes, createRegistry(definitions))).toThrow(/learner "slope".*--plugin NAME/);
    }
  });
});

test("blocks of any size join to the file, and whole numbers come back from their narrower types", () => {
  const edges = fc.constantFrom(0, -1, 127, 128, -128, -129, 255, 256, 32767, 32768, -32768, -32769, -(2 ** 31));
  fc.assert(
    fc.property(fc.array(fc.array(edges, { maxLength: 3 })), fc.integer({ min: 1, max: 60 }), (lists, size) => {
      const data = { arrays: lists.flatMap((list) => [Int32Array.from(list), Float64Array.from(list)]) };
      const joined = Buffer.concat([...encodeBlocks(tokensOf(data), undefined, size)]);
      expect(assemble(decodeTokens(joined))).toEqual(data);
    }),
    { seed: 1 },
  );
});

test("a large file in blocks ends in the CRC-32 that gzip gives its content", () => {
  const arrays = [1, 2, 3].map((seed) => Float64Array.from({ length: 2 ** 17 }, (_, at) => Math.sin(seed + at)));
  const bytes = Buffer.concat([...encodeBlocks(tokensOf({ arrays }))]);
  expect(bytes.subarray(-4)).toEqual(gzipSync(bytes.subarray(0, -4), { level: 0 }).subarray(-8, -4));
});
