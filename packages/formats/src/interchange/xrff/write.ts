import { ISO_PATTERN } from "@mlee/cells";
import { type Attribute, type Dataset, labelsOf, MleeError, type RelationalAttribute } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type CellText, lineChunks } from "../../output/cell-texts.ts";
import { refuseFinerDates, withLosslessDates } from "../../output/date-patterns.ts";
import { xmlText } from "../../output/xml-text.ts";
import { rowSpeller, type SpeltCell } from "../declared/spelt-rows.ts";
import { propertiesOf } from "./properties.ts";

const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Weka validates what it reads, and complains of a file without a grammar. */
const DOCTYPE = `<!DOCTYPE dataset [
  <!ELEMENT dataset (header, body)> <!ATTLIST dataset name CDATA #REQUIRED>
  <!ELEMENT header (attributes)>
  <!ELEMENT attributes (attribute*)>
  <!ELEMENT attribute (labels?, metadata?, attributes?)>
  <!ATTLIST attribute name CDATA #REQUIRED type CDATA #REQUIRED format CDATA #IMPLIED class CDATA #IMPLIED>
  <!ELEMENT labels (label*)>
  <!ELEMENT label (#PCDATA)> <!ATTLIST label xml:space (preserve) #IMPLIED>
  <!ELEMENT metadata (property*)>
  <!ELEMENT property (#PCDATA)> <!ATTLIST property name CDATA #REQUIRED xml:space (preserve) #IMPLIED>
  <!ELEMENT body (instances)>
  <!ELEMENT instances (instance*)>
  <!ELEMENT instance (value*)> <!ATTLIST instance type CDATA "normal" weight CDATA #IMPLIED>
  <!ELEMENT value (#PCDATA | instances)*>
  <!ATTLIST value index CDATA #IMPLIED missing CDATA "no" xml:space (preserve) #IMPLIED>
]>`;

function escaped(text: string): string {
  if (NOT_XML.test(text)) {
    throw new MleeError("input", `XML cannot hold the control character in ${quote(text)}; save as ARFF or Parquet`);
  }
  return xmlText(text);
}

function textElement(name: string, settings: string, text: string): string {
  const space = text === text.trim() ? "" : ' xml:space="preserve"';
  return `<${name}${settings}${space}>${escaped(text)}</${name}>`;
}

function wrapped(name: string, lines: readonly string[], settings = ""): string[] {
  return [`<${name}${settings}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
}

function attributeLines(attribute: Attribute, isTarget: boolean): string[] {
  const format = attribute.type === "date" ? ` format="${escaped(attribute.format ?? ISO_PATTERN)}"` : "";
  const settings = ` name="${escaped(attribute.name)}" type="${attribute.type}"${format}${isTarget ? ' class="yes"' : ""}`;
  const labels = labelsOf(attribute).map((label) => textElement("label", "", label));
  const properties = [...propertiesOf(attribute)].map(([name, text]) => {
    return textElement("property", ` name="${escaped(name)}"`, text);
  });
  const content = [
    ...(attribute.type === "nominal" ? wrapped("labels", labels) : []),
    ...(properties.length > 0 ? wrapped("metadata", properties) : []),
    ...(attribute.type === "relational" ? attributesLines(attribute.attributes, undefined) : []),
  ];
  return content.length === 0 ? [`<attribute${settings}/>`] : wrapped("attribute", content, settings);
}

function attributesLines(attributes: readonly Attribute[], target: number | undefined): string[] {
  const lines = attributes.flatMap((attribute, column) => attributeLines(attribute, column === target));
  return wrapped("attributes", lines);
}

function valueElement(cell: SpeltCell, attribute: Attribute, index: string): string {
  if (cell === null) return `<value${index} missing="yes"/>`;
  if (typeof cell === "string") return textElement("value", index, cell);
  const instanceOf = instanceElements(cell, (attribute as RelationalAttribute).attributes);
  const instances = Array.from({ length: cell.rowCount }, (_, row) => instanceOf(row));
  return `<value${index}><instances>${instances.join("")}</instances></value>`;
}

function instanceElements(data: Dataset, attributes: readonly Attribute[]): CellText {
  const spell = rowSpeller(data, attributes);
  return (row) => {
    const { cells, columns, weight } = spell(row);
    const values = cells.map((cell, at) => {
      const index = columns === undefined ? "" : ` index="${columns[at] + 1}"`;
      return valueElement(cell, attributes[columns?.[at] ?? at], index);
    });
    const settings = (columns === undefined ? "" : ' type="sparse"') + (weight === 1 ? "" : ` weight="${weight}"`);
    return `<instance${settings}>${values.join("")}</instance>`;
  };
}

export async function* writeXrff(batches: AsyncIterable<Dataset>): AsyncIterable<string> {
  let attributes: Attribute[] | undefined;
  for await (const data of batches) {
    if (attributes === undefined) {
      attributes = withLosslessDates(data.attributes, [data]);
      const header = wrapped("header", attributesLines(attributes, data.target)).join("\n  ");
      yield `<?xml version="1.0" encoding="utf-8"?>\n${DOCTYPE}\n<dataset name="${escaped(data.relation)}">\n`;
      yield `  ${header}\n  <body>\n    <instances>\n`;
    } else refuseFinerDates(attributes, data);
    const instanceOf = instanceElements(data, attributes);
    yield* lineChunks(data.rowCount, (row) => `      ${instanceOf(row)}`);
  }
  yield "    </instances>\n  </body>\n</dataset>\n";
}
