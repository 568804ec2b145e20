import type { Attribute } from "@mlee/core-data";
import { fromFloat32 } from "@mlee/core-data/math";
import { isSameDecimal, TRUTH } from "../load/values.ts";
import { parseTimestamp } from "../timestamp.ts";

function isSameMoment(sent: string, stored: string): boolean {
  const finerDigits = (text: string): string | undefined => /:\d\d\.\d{3}(\d*[1-9])/.exec(text)?.[1];
  return parseTimestamp(sent) === parseTimestamp(stored) && finerDigits(sent) === finerDigits(stored);
}

function isSameText(sent: string, stored: string): boolean {
  // PostgreSQL pads a CHAR(n) with spaces, and has its own spelling of booleans.
  if (sent.padEnd(stored.length) === stored || TRUTH.get(stored) === sent) return true;
  // 007 is a code, which the number 7 does not keep.
  return isSameMoment(sent, stored) || (!/^\+|^-?0\d/.test(sent) && isSameDecimal(sent, stored));
}

/** Whether a column has kept a value that was bound to it. It may spell it in its own way. */
export function isKept(type: Attribute["type"], sent: number | string | null, stored: unknown): boolean {
  if (sent === stored) return true;
  if (sent === null || stored === null) return false;
  const text = String(stored instanceof Uint8Array ? Buffer.from(stored) : stored);
  if (typeof sent === "string") return type === "date" ? isSameMoment(sent, text) : isSameText(sent, text);
  const isSingle = Math.fround(Number(stored)) === stored && fromFloat32(stored) === sent;
  return Number(text) === sent || isSingle || (TRUTH.has(sent) && TRUTH.get(sent) === TRUTH.get(stored));
}
