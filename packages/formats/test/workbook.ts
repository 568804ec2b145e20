// Zip archives and workbooks for tests.
import { buffer } from "node:stream/consumers";
import yazl from "yazl";
import { FIXED_PARTS, SHEET_PART, WORKBOOK_PART, workbookXml } from "../src/interchange/xlsx/parts.ts";

export function zipOf(files) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}

function cellXml(cell) {
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  if (cell === "") return "<c/>";
  return cell.startsWith("<") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** A text that starts with "<" is a cell's XML. `merges` are ranges such as A1:B1. */
export function workbookOf(grid, merges = []) {
  const rows = grid.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("");
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  const sheet = `<worksheet><sheetData>${rows}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  return zipOf({ ...Object.fromEntries(FIXED_PARTS), [WORKBOOK_PART]: workbookXml("t"), [SHEET_PART]: sheet });
}
