// Texts in a workbook spell the characters that XML lacks as _xHHHH_.
import { escapedUnit, unescapedUnit, xmlText } from "../../output/xml-text.ts";

const NEEDS_ESCAPE = /_(?=x[\da-f]{4})|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu;

export function escapedText(text: string): string {
  return xmlText(text.replace(NEEDS_ESCAPE, escapedUnit));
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
    return text.includes("_x") ? text.replace(/_x([\da-fA-F]{4})_/g, unescapedUnit) : text;
  }
}
