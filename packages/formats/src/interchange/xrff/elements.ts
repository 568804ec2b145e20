import { MleeError, messageOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { SaxesParser } from "saxes";
import type { Input, PassOptions } from "../../format.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { asUtf8, encodingNamed } from "../../source/encoding.ts";

/** Each level of relational attributes takes three levels of elements. */
const MAX_DEPTH = 3 * LIMITS.nesting + 8;

export interface XmlElement {
  readonly name: string;
  /** Has no prototype. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly children: XmlElement[];
  text: string;
}

export function childrenOf(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

/** The children of a child, such as each `label` of `labels`. */
export function listIn(parent: XmlElement, list: string, item: string): XmlElement[] {
  return childrenOf(childrenOf(parent, list)[0], item);
}

/** Blanks around a text are layout, unless the element says otherwise. */
export function contentOf({ attributes, text }: XmlElement): string {
  return attributes["xml:space"] === "preserve" ? text : text.trim();
}

/** A declaration of UTF-8 or UTF-16 is not trusted: editors leave it standing when they save in something else. */
function utf8Of(input: Input, isEncodingGiven: boolean, pass: PassOptions): AsyncIterable<Uint8Array> {
  const start = Buffer.from(input.head.bytes.subarray(0, 200)).toString("latin1");
  const declared = /^<\?xml[^>]*\bencoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  if (isEncodingGiven || declared === undefined) return input.utf8(pass);
  return asUtf8(input.bytes(pass), { file: input.name, encoding: encodingNamed(declared), note: () => {} });
}

/** Builds the parts of the document: `dataset` with its `header` once that ends, then each top-level `instance`. */
function partsParser(file: string, onPart: (part: XmlElement) => void, onProgress: () => void): SaxesParser {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const fail = (problem: string): never => {
    throw new MleeError("input", problem, { file, line: parser.line });
  };
  const addText = (text: string): void => {
    const element = open.at(-1);
    if (element !== undefined && element.name !== "instances") element.text += text;
  };
  parser.on("error", (error) => fail(`bad XML: ${messageOf(error).replace(/^\d+:\d+: /, "")}`));
  // saxes never expands a declared entity. This only makes the refusal clear.
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) fail("the file declares XML entities, which are not read; write their text out");
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length === 0 && name !== "dataset") fail(`expected the XRFF element <dataset>, found ${quote(name)}`);
    if (open.length === MAX_DEPTH) fail(`elements nest deeper than the limit of ${MAX_DEPTH}`);
    open.push({ name, attributes, line: parser.line, children: [], text: "" });
  });
  parser.on("closetag", () => {
    const element = open.pop() as XmlElement;
    const isRow = element.name === "instance" && open.length === 3 && open[1].name === "body";
    if (isRow) onPart(element);
    else open.at(-1)?.children.push(element);
    if (element.name === "header" && open.length === 1) onPart(open[0]);
    if (isRow || element.name === "attribute") onProgress();
  });
  return parser;
}

/** The parts of an XRFF document, some at a time, in constant memory. */
export async function* xrffParts(
  input: Input,
  isEncodingGiven: boolean,
  pass: PassOptions,
): AsyncGenerator<XmlElement[]> {
  const parts: XmlElement[] = [];
  let unfinishedBytes = 0;
  const onProgress = (): void => {
    unfinishedBytes = 0;
  };
  const parser = partsParser(input.name, (part) => parts.push(part), onProgress);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let isStart = true;
  for await (const chunk of utf8Of(input, isEncodingGiven, pass)) {
    const text = decoder.decode(chunk);
    unfinishedBytes += chunk.length;
    // XML allows nothing before its declaration, but a blank line there does no harm.
    parser.write(isStart && /^\s+<\?xml/.test(text) ? text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1") : text);
    isStart = false;
    if (unfinishedBytes > LIMITS.lineBytes) {
      const problem = `one row or attribute is longer than the limit of ${inMebibytes(LIMITS.lineBytes)}`;
      throw new MleeError("input", problem, { file: input.name, line: parser.line });
    }
    if (parts.length > 0) yield parts.splice(0);
  }
  parser.close();
}
