// Texts in a workbook spell the characters that XML lacks as _xHHHH_.
import { xmlText } from "../xml-text.ts";

const NEEDS_ESCAPE = /_(?=x[\da-f]{4})|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu;

export function escapedText(text: string): string {
  const escapedUnit = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return xmlText(text.replace(NEEDS_ESCAPE, escapedUnit));
}

function unescapedText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Gathers a value, or the runs of a formatted text without their phonetic guides. */
export class RichText {
  private gathered = "";
  private isInText = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === "rPh") this.isInGuide = true;
    // Some programs save a value before an inline text, which is all that a spreadsheet shows.
    if (name === "is") this.gathered = "";
    this.isInText = name === "t" ? !this.isInGuide : name === "v" && this.gathered === "";
  }

  add(piece: string): void {
    if (this.isInText) this.gathered += piece;
  }

  close(name: string): void {
    if (name === "rPh") this.isInGuide = false;
    this.isInText = false;
  }

  take(): string {
    const text = this.gathered;
    this.gathered = "";
    return text.includes("_x") ? unescapedText(text) : text;
  }
}
