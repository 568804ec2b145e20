import { getBOMEncoding, legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { MleeError } from "@mlee/core-data";
import { encodeTokens, FORMAT_VERSION, type StoredToken } from "@mlee/core-data/storing";
import { quote } from "@mlee/core-data/text";
import { SaxesParser, type SaxesTagPlain } from "saxes";
import { checksumOf, needsChecksum, ROOT, readText } from "./spelling.ts";
import { isTypedArrayName, readValue } from "./values.ts";

const CHUNK_BYTES = 1 << 20;

function isContainer(tag: string): tag is "object" | "dictionary" | "array" {
  return tag === "object" || tag === "dictionary" || tag === "array";
}

class XmlReader {
  version = FORMAT_VERSION;
  checksum: string | undefined;
  kind: unknown;
  private readonly file: string | undefined;
  private readonly parser = new SaxesParser();
  private readonly ready: StoredToken[] = [];
  private readonly open: string[] = [];
  private readonly ordinals = new Map<string, number>();
  private started = 0;
  private text = "";

  constructor(file: string | undefined) {
    this.file = file;
    this.parser.on("error", ({ message }) => this.refuse(message.replace(/^\d+:\d+: |\.$/g, "")));
    this.parser.on("doctype", () => this.refuse("a model file has no DOCTYPE, and so no entities of its own"));
    this.parser.on("opentag", (tag) => this.start(tag));
    this.parser.on("closetag", (tag) => this.end(tag));
    this.parser.on("text", (text) => this.addText(text));
    this.parser.on("cdata", (text) => this.addText(text));
  }

  *tokens(bytes: Uint8Array): Generator<StoredToken> {
    const decoder = new TextDecoder(getBOMEncoding(bytes) ?? "utf-8");
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      const end = start + CHUNK_BYTES;
      this.parser.write(decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length }));
      yield* this.ready.splice(0);
    }
    this.parser.close();
  }

  private stop(message: string): never {
    throw new MleeError("input", message, { file: this.file, line: this.parser.line });
  }

  private refuse(problem: string): never {
    this.stop(`the model file is damaged: ${problem}`);
  }

  private isInValue(): boolean {
    return this.open.length > 1 && !isContainer(this.open[this.open.length - 1]);
  }

  private addText(text: string): void {
    if (this.isInValue()) this.text += text;
    else if (text.trim() !== "") this.refuse(`expected an element, found ${quote(text.trim())}`);
  }

  private readHeader({ name, attributes: { version, checksum } }: SaxesTagPlain): void {
    if (name !== ROOT) this.stop(`this is not an mlee model file: expected <${ROOT}>, found <${name}>`);
    if (Number(version) > FORMAT_VERSION) {
      const problem = `the model file has format ${Number(version)}, but this release reads up to ${FORMAT_VERSION}`;
      this.stop(`${problem}; open it with a newer mlee`);
    }
    if (!/^[1-9]\d*$/.test(version)) this.refuse(`expected version="${FORMAT_VERSION}"`);
    this.version = Number(version);
    this.checksum = checksum;
  }

  /** Call it while the element's parent is the innermost that is open. */
  private keyOf({ name, attributes }: SaxesTagPlain): string | undefined {
    if (this.open.length === 0 || this.open.at(-1) === "array") return undefined;
    return readText(attributes.name ?? this.refuse(`<${name}> needs a name here`));
  }

  private start(tag: SaxesTagPlain): void {
    if (this.open.length === 0) this.readHeader(tag);
    if (this.isInValue()) this.refuse(`<${this.open.at(-1)}> cannot hold <${tag.name}>`);
    const type = this.open.length === 0 ? "object" : tag.name;
    if (isContainer(type)) this.ready.push({ key: this.keyOf(tag), type });
    if (isContainer(type) || isTypedArrayName(type)) {
      const { id } = tag.attributes;
      if (this.ordinals.has(id)) this.refuse(`the id ${quote(id)} is used twice`);
      if (id !== undefined) this.ordinals.set(id, this.started);
      this.started++;
    }
    this.open.push(type);
    this.text = "";
  }

  private end(tag: SaxesTagPlain): void {
    const isValue = this.isInValue();
    this.open.pop();
    if (!isValue) {
      this.ready.push({ type: "end" });
      return;
    }
    const key = this.keyOf(tag);
    if (tag.name === "reference") {
      const { to = "" } = tag.attributes;
      const ordinal = this.ordinals.get(to) ?? this.refuse(`no earlier element has the id ${quote(to)}`);
      this.ready.push({ key, type: "reference", ordinal });
      return;
    }
    this.ready.push({ key, ...readValue(tag.name, this.text, (problem) => this.refuse(problem)) });
    if (this.open.length === 1 && key === "kind") this.kind = this.text;
  }
}

/** Whether a model file is in the XML form. Its name does not matter. */
export function isXmlModelFile(bytes: Uint8Array): boolean {
  return legacyHookDecode(bytes.subarray(0, 1024)).trimStart().startsWith("<");
}

/** The binary form, for `loadModelFile`, of a model file in XML. Refuses a damaged or newer one; `file` names it. */
export function modelFileFromXml(xml: Uint8Array, { file }: { readonly file?: string } = {}): Uint8Array {
  const reader = new XmlReader(file);
  const binary = encodeTokens([...reader.tokens(xml)], reader.version);
  if (needsChecksum(reader.kind) && reader.checksum !== checksumOf(binary)) {
    const problem = "the model file is damaged or was edited: its checksum does not match its content";
    throw new MleeError("input", `${problem}; copy or save it again`, { file });
  }
  return binary;
}
