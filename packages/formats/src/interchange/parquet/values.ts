// What the stored values of another tool's file stand for.

import { fromFloat16, fromFloat32 } from "@mlee/core-data/math";
import { significantDigits } from "@mlee/core-data/text";
import type { SchemaElement, SchemaTree } from "hyparquet";

export type Kind = "number" | "date" | "truth" | "text";

/** A whole number or a decimal with more digits than a double holds. */
export class LongNumber {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
}

export type Cell = number | LongNumber | Date | boolean | string | null;
/** Records, maps and lists of numbers have named members, each of which becomes a column. */
export type Value = Cell | Map<string, Value>;
export type Decoder = (stored: unknown) => Value;

const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

function annotationOf({ converted_type, logical_type }: SchemaElement): string {
  return `${converted_type ?? ""} ${logical_type?.type ?? ""}`.trim();
}

export function kindOf(element: SchemaElement): Kind {
  const annotation = annotationOf(element);
  if (element.type === "INT96" || /DATE|TIMESTAMP/.test(annotation)) return "date";
  if (element.type === "BOOLEAN") return "truth";
  return element.type?.endsWith("BYTE_ARRAY") && !/DECIMAL|FLOAT16|INTERVAL/.test(annotation) ? "text" : "number";
}

function exactNumber(unscaled: bigint | number, scale: number): number | LongNumber {
  if (scale === 0 && Number.isSafeInteger(Number(unscaled))) return Number(unscaled);
  const digits = String(unscaled)
    .replace("-", "")
    .padStart(scale + 1, "0");
  const point = digits.length - scale;
  const text = `${unscaled < 0 ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
  return text.length <= 15 || significantDigits(String(Number(text))) === significantDigits(text)
    ? Number(text)
    : new LongNumber(text);
}

function hex(bytes: Uint8Array | string): string {
  return Buffer.from(bytes).toString("hex");
}

/** Big-endian two's complement. */
function integerIn(bytes: Uint8Array): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${hex(bytes)}`));
}

/** Months, days and milliseconds, as DuckDB writes a duration. */
function intervalSeconds(bytes: Uint8Array, name: string): number {
  const [months, days, milliseconds] = new Uint32Array(new Uint8Array(bytes).buffer);
  if (months > 0) throw new Error(`"${name}" has intervals of months, whose length is not fixed`);
  return days * 86_400 + milliseconds / 1000;
}

/** `perSecond` is set for a duration. Durations and times of day become seconds. */
function leafDecoder(element: SchemaElement, perSecond: number | undefined): (stored: never) => Cell {
  const { name, type, logical_type: logical, scale = 0 } = element;
  const annotation = annotationOf(element);
  const timeUnit = logical?.type === "TIME" ? logical.unit : /^TIME_(\w+)/.exec(annotation)?.[1];
  const ticks = perSecond ?? PER_SECOND[timeUnit as keyof typeof PER_SECOND];
  if (ticks !== undefined) return (count: bigint | number) => Number(count) / ticks;
  if (annotation.includes("DECIMAL"))
    return (stored: Uint8Array | string | bigint | number) =>
      exactNumber(
        typeof stored === "bigint" || typeof stored === "number" ? stored : integerIn(Buffer.from(stored)),
        scale,
      );
  if (annotation.includes("INTERVAL")) return (bytes) => intervalSeconds(bytes, name);
  if (annotation.includes("FLOAT16")) return fromFloat16;
  if (type === "FLOAT") return fromFloat32;
  if (kindOf(element) !== "text")
    return (stored: bigint | Cell) => (typeof stored === "bigint" ? exactNumber(stored, 0) : stored);
  // Older tools store text as plain bytes, so only bytes that are no text, or look like this spelling, are spelt out.
  const isBinary = (text: string): boolean => annotation === "" && /[^\P{Cc}\t\n\r]|^0x[\da-f]+$/u.test(text);
  const prefix = type === "BYTE_ARRAY" ? "0x" : "";
  // An empty text is missing, as it is in CSV.
  return (stored: Uint8Array | string) =>
    typeof stored === "string" && !isBinary(stored) ? stored || null : prefix + hex(stored);
}

export function leavesOf(node: SchemaTree): SchemaTree[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

export function textOf(value: Value): string | null {
  if (value === null || Number.isNaN(value)) return null;
  if (value instanceof LongNumber) return value.text;
  return value instanceof Date ? value.toJSON() : String(value);
}

function jsonOf(stored: unknown): string {
  return JSON.stringify(stored, (_, item) => {
    if (item instanceof Map) return Object.fromEntries(item);
    const cell = typeof item === "bigint" ? exactNumber(item, 0) : item;
    return cell instanceof LongNumber ? cell.text : cell;
  });
}

export function decoderOf(node: SchemaTree, durations: ReadonlyMap<string, number>): Decoder {
  const { element, children } = node;
  const orNull =
    (decode: (stored: never) => Value): Decoder =>
    (stored) =>
      stored === null || stored === undefined ? null : decode(stored as never);
  const listOf = (item: SchemaTree): Decoder => {
    const decode = decoderOf({ ...item, element: { ...item.element, repetition_type: "REQUIRED" } }, durations);
    if (leavesOf(node).some((leaf) => kindOf(leaf.element) !== "number"))
      return orNull((items: []) => jsonOf(items.map(decode)));
    return orNull((items: []) => new Map(items.map((stored, at) => [String(at + 1), decode(stored)])));
  };
  const inner = children[0]?.children ?? [];
  if (element.repetition_type === "REPEATED") return listOf(node);
  if (element.logical_type?.type === "VARIANT") return orNull(jsonOf);
  if (element.converted_type === "LIST" && inner.length <= 1) return listOf(inner[0] ?? children[0]);
  if (children.length === 0) return orNull(leafDecoder(element, durations.get(node.path.join("."))));
  const isMap = element.converted_type === "MAP" && inner.length === 2;
  const mapValue = isMap ? decoderOf(inner[1], durations) : undefined;
  const members = new Map(isMap ? [] : children.map((child) => [child.element.name, decoderOf(child, durations)]));
  return orNull(
    (record: object) =>
      new Map(Object.entries(record).map(([key, stored]) => [key, (mapValue ?? members.get(key))?.(stored) ?? null])),
  );
}
