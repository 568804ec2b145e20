import { createRegistry, defineLearner, loadModelFile, option, saveModelFile } from "@mlee/core-data";
import { TYPED_ARRAYS } from "@mlee/core-data/storing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modelFileFromXml, modelFileToXml } from "../../src/model-xml/index.ts";
import { isXmlModelFile } from "../../src/model-xml/read.ts";

const keeper = defineLearner({ name: "keeper", summary: "", capabilities: { attributes: [] } });
const registry = createRegistry([keeper]);
const schema = { relation: "r", attributes: [{ name: "y", type: "numeric" }], target: 0 };

const binaryOf = (state) => saveModelFile({ kind: "model", filters: [], model: keeper().restore(schema, state) });
const xmlOf = (state) => Buffer.from(modelFileToXml(binaryOf(state))).toString();
const load = (xml) => loadModelFile(modelFileFromXml(Buffer.from(xml), { file: "m.xml" }), registry);
const roundTrip = (state) => load(xmlOf(state)).model.state;

describe("the XML form", () => {
  test("shows the spec, the schema and the state", () => {
    const xml = xmlOf({ cut: 2.5, counts: Int32Array.of(3, 4), label: "a<b", flags: [true, null] });
    expect(xml).toMatch(/^<\?xml version="1.0" encoding="UTF-8"\?>\n<mlee version="2" checksum="[0-9a-f]{8}">\n/);
    expect(xml).toContain('<text name="spec">keeper</text>');
    expect(xml).toContain('<text name="relation">r</text>');
    expect(xml.replace(/\n */g, "")).toContain(
      '<object name="state"><number name="cut">2.5</number><Int32Array name="counts">3 4</Int32Array>' +
        '<text name="label">a&lt;b</text><array name="flags"><boolean>true</boolean><null/></array></object>',
    );
  });

  test("converts back to the very same binary file", () => {
    const state = fc.anything({ withTypedArray: true, withNullPrototype: true, stringUnit: "binary" });
    fc.assert(
      fc.property(state, (value) => {
        const binary = binaryOf([value, value]);
        expect(modelFileFromXml(modelFileToXml(binary))).toEqual(binary);
      }),
    );
  });

  test("keeps any text, as a value and as a name", () => {
    const pieces = [
      "\0",
      "\x1b",
      "\r",
      "\n",
      "\t",
      " ",
      "\x85",
      "\u2028",
      "\ud800",
      "\udc00",
      "\uffff",
      "\ufeff",
      "😀",
    ];
    const markup = ["_x0041_", "_x0041", "_", "x005F_", "]]>", "&amp;", "<!--", '"', "'", "\\", "__proto__"];
    const text = fc.string({ unit: fc.constantFrom(...pieces, ...markup) });
    fc.assert(
      fc.property(text, (value) => {
        expect(Object.entries(roundTrip({ [value]: value }))).toEqual([[value, value]]);
      }),
      { numRuns: 400 },
    );
  });

  test("keeps special numbers and every typed array", () => {
    const numbers = [NaN, -0, Infinity, -Infinity, 5e-324, 1e21, 0.1, -200, 70000];
    const arrays = Object.entries(TYPED_ARRAYS).map(([name, type]) =>
      name.startsWith("Big") ? type.of(-1n, 2n ** 62n) : type.from(numbers),
    );
    expect(roundTrip({ numbers, arrays })).toStrictEqual({ numbers, arrays });
  });

  test("keeps a model that spans several chunks, and one that is deep", () => {
    const state = { words: Array.from({ length: 20_000 }, (_, at) => `${"€".repeat(12)}${at}`), chain: {} };
    for (let depth = 0; depth < 5000; depth++) state.chain = { next: state.chain };
    const binary = binaryOf(state);
    expect(Buffer.compare(modelFileFromXml(modelFileToXml(binary)), binary)).toBe(0);
  });

  test("outlives an editor's indentation, line ends, comments and encoding", () => {
    const edited = xmlOf({ text: "a\nb" }).replace(/\n */g, "\r\n\t<!-- note -->");
    expect(load(edited).model.state).toEqual({ text: "a\nb" });
    const wide = Buffer.from(`\ufeff${edited}`, "utf16le");
    expect(modelFileFromXml(wide)).toEqual(binaryOf({ text: "a\nb" }));
    expect([wide, Buffer.from(edited), binaryOf(1)].map(isXmlModelFile)).toEqual([true, true, false]);
  });

  test("lets people edit a set-up", () => {
    const anyNumber = { safeParse: (value = 1) => ({ success: typeof value === "number", data: value }) };
    const tuned = defineLearner({ name: "tuned", capabilities: {}, options: { k: option(anyNumber, { help: "" }) } });
    const xml = Buffer.from(modelFileToXml(saveModelFile({ kind: "setup", filters: [], algorithm: tuned() })));
    const edited = Buffer.from(xml.toString().replace("tuned k=1", "tuned k=7"));
    expect(loadModelFile(modelFileFromXml(edited), createRegistry([tuned])).algorithm.options).toEqual({ k: 7 });
  });
});

describe("a faulty XML file", () => {
  const shared = Uint8Array.of(7);
  const xml = xmlOf({ cut: 2.5, shared, again: shared });

  test.each([
    ["a changed number", "2.5", "2.6", /^m.xml: .*checksum does not match/],
    ["no checksum", / checksum="\w+"/, "", /checksum does not match/],
    ["a newer version", 'mlee version="2"', 'mlee version="3"', /^m.xml:2: .*format 3.*newer mlee/],
    ["another root", /mlee/g, "dataset", /not an mlee model file: expected <mlee>, found <dataset>/],
    ["a DOCTYPE", "<mlee", '<!DOCTYPE mlee [<!ENTITY e SYSTEM "other.txt">]><mlee', /no DOCTYPE/],
    ["an unknown entity", "keeper", "&e;", /^m.xml:7: .*undefined entity/],
    ["a word for a number", "2.5", "0x10", /^m.xml:\d+: .*expected a number, found "0x10"/],
    ["a number out of range", ">7<", ">256<", /Uint8Array can hold, found "256"/],
    ["an unknown element", /Uint8Array(.*)Uint8Array/, "script$1script", /no element <script>/],
    ["an element in a value", "2.5", "<null/>", /<number> cannot hold <null>/],
    ["a member without a name", ' name="cut"', "", /<number> needs a name/],
    ["a reference to nothing", /to="\d+"/, 'to="99"', /no earlier element has the id "99"/],
    ["stray text", "</array>", "oops</array>", /expected an element, found "oops"/],
  ])("is refused for %s", (_fault, from, to, message) => {
    expect(() => load(xml.replace(from, to))).toThrow(message);
  });

  test("is refused wherever it is cut off", () => {
    for (let length = 0; length < xml.trimEnd().length; length += 7) {
      expect(() => load(xml.slice(0, length))).toThrow(expect.objectContaining({ name: "MleeError", file: "m.xml" }));
    }
  });
});
