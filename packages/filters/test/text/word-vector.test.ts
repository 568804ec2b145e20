import { createRegistry, fromColumns, parseSpec, toRecords } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dense, sparse, wordVector } from "../../src/text/index.ts";

const registry = createRegistry([wordVector]);
const texts = (text, kind = text.map(() => "p")) =>
  fromColumns({ Text: text, Kind: kind }, { target: "Kind", types: { Text: "string" } });
const fit = (spec, ...columns) => parseSpec(registry, "filter", spec).algorithm.fit(texts(...columns));
const words = (spec, ...columns) =>
  fit(spec, ...columns)
    .output.attributes.slice(1)
    .map(({ name }) => name);

test("the plain name counts lower-case words; Weka's name notes their presence", () => {
  const text = ["Don't stop, don't-STOP. Élan"];
  expect(toRecords(fit("word-vector", text).output)).toEqual([{ Kind: "p", "don't": 2, stop: 2, élan: 1 }]);
  expect(words("StringToWordVector", text)).toEqual(["Don", "don", "stop", "t", "t-STOP", "Élan"]);
});

test("the configuration that Weka prints pastes in", () => {
  const printed = String.raw`weka.filters.unsupervised.attribute.StringToWordVector -R first-last -W 1000 -prune-rate -1.0 -N 0 -stemmer weka.core.stemmers.NullStemmer -stopwords-handler weka.core.stopwords.Null -M 1 -tokenizer "weka.core.tokenizers.WordTokenizer -delimiters \" \\r\\n\\t.,;:\\\'\\\"()?!\""`;
  expect(words(printed, ["turn\ta\\b'c\"d\ne"])).toEqual(["a\\b", "c", "d", "e", "turn"]);
});

test("n-grams, stop words and names that are taken", () => {
  expect(words("word-vector tokens=(ngrams max=2)", ["a b, c"])).toEqual(["a", "a b", "b", "b c", "c"]);
  expect(words("word-vector tokens=(characters min=2 max=2)", ["ab😀"])).toEqual(["ab", "b😀"]);
  expect(words("word-vector stopList=english stopWords=Cat", ["The cat sat"])).toEqual(["sat"]);
  expect(words("StringToWordVector", ["Kind __proto__"])).toEqual(["Kind_2", "__proto__"]);
});

test("each class gets its most frequent words, with ties", () => {
  const columns = [
    ["z z y y x", "a a a z"],
    ["p", "q"],
  ];
  expect(words("word-vector words=1", ...columns)).toEqual(["y", "z", "a"]);
  expect(words("word-vector words=1 perClass=false", ...columns)).toEqual(["a", "z"]);
  expect(words("word-vector minCount=3", ...columns)).toEqual(["a"]);
});

test("frequencies and lengths come from the training rows alone", () => {
  const train = ["a a b", "b", null, "b"];
  const [later] = toRecords(fit("word-vector log=true idf=true", train).fitted.apply(texts(["a a a new"])));
  expect(later).toEqual({ Kind: "p", a: expect.closeTo(Math.log(4) ** 2, 12), b: 0 });
  const { fitted, output } = fit("word-vector -N 2", ["a a a", "a"]);
  expect([toRecords(output)[0].a, toRecords(fitted.apply(texts(["a"])))[0].a]).toEqual([3, 2]);
});

test("each cell is the count of its word, in a sparse column", () => {
  const documents = fc.array(fc.array(fc.constantFrom("a", "b", "c", "d")), { minLength: 1 });
  fc.assert(
    fc.property(documents, (lists) => {
      const joined = lists.map((list) => list.join(" "));
      const { output } = fit("word-vector", joined);
      expect(output.columns.slice(1).every(({ kind }) => kind === "sparse")).toBe(true);
      for (const [row, record] of toRecords(output).entries()) {
        for (const word of "abcd") expect(record[word] ?? 0).toBe(lists[row].filter((each) => each === word).length);
      }
    }),
    { numRuns: 40 },
  );
});

test("what cannot be done is refused", () => {
  expect(() => fit("word-vector tokens=sentences", ["a"])).toThrow(/tokens must start with one of words, letters/);
  expect(() => fit("word-vector tokens=(ngrams min=4)", ["a"])).toThrow(/min must be at most max/);
  expect(() => fit("word-vector -stemmer LovinsStemmer", ["a"])).toThrow(/not implemented/);
  expect(() => wordVector().fit(fromColumns({ x: [1] }))).toThrow(/--string COLUMN/);
});

test("sparse and dense change the storage alone", () => {
  const data = fromColumns({ x: [0, 2, null] });
  const stored = sparse().fit(data).output;
  expect([...stored.columns[0].rows]).toEqual([1, 2]);
  expect([...sparse({ missingAsZero: true }).fit(data).output.columns[0].rows]).toEqual([1]);
  expect(dense().fit(stored).output.columns).toEqual(data.columns);
});
