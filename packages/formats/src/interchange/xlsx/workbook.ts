// What a sheet's cells refer to, after ECMA-376 part 1: the list of sheets, shared texts and number formats.
import { posix } from "node:path";
import type { Archive } from "./archive.ts";
import { isDateFormat } from "./dates.ts";
import { RichText } from "./text.ts";

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly sharedTexts: readonly string[];
  /** By a cell's style number. */
  readonly isDateStyle: readonly boolean[];
  /** Whether days count from 1904, as in old workbooks from a Mac. */
  readonly counts1904: boolean;
}

interface Link {
  readonly id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  readonly kind: string;
  readonly part: string;
}

/** The parts that a part refers to; for "", those of the archive itself. Nothing outside it is ever opened. */
async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const links: Link[] = [];
  await archive.read(posix.join(folder, "_rels", `${posix.basename(part)}.rels`), {
    open: (name, { Id: id, Type: type = "", Target: target = "" }) => {
      const path = posix.resolve("/", folder, target).slice(1);
      if (name === "Relationship") links.push({ id, kind: posix.basename(type), part: path });
    },
  });
  return links;
}

async function sharedTextsOf(archive: Archive, part: string): Promise<string[]> {
  const texts: string[] = [];
  const text = new RichText();
  await archive.read(part, {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close: (name) => (name === "si" ? texts.push(text.take()) : text.close(name)),
  });
  return texts;
}

async function dateStylesOf(archive: Archive, part: string): Promise<boolean[]> {
  const codes = new Map<number, string | undefined>();
  const formatIds: number[] = [];
  // Conditional formats and named styles use the same elements in other sections.
  let section = "";
  await archive.read(part, {
    open: (name, { numFmtId, formatCode }) => {
      if (name === "numFmts" || name === "cellXfs") section = name;
      if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
      if (name === "xf" && section === "cellXfs") formatIds.push(Number(numFmtId));
    },
    close: (name) => {
      if (name === section) section = "";
    },
  });
  return formatIds.map((id) => isDateFormat(id, codes.get(id)));
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const partOf = (links: readonly Link[], kind: string): string | undefined =>
    links.find((link) => link.kind === kind)?.part;
  const main = partOf(await linksOf(archive, ""), "officeDocument") ?? "xl/workbook.xml";
  const links = await linksOf(archive, main);
  const sheets: Sheet[] = [];
  let counts1904 = false;
  await archive.read(main, {
    open: (element, attributes) => {
      const { name = "", state = "visible", date1904 } = attributes;
      if (element === "workbookPr") counts1904 ||= date1904 === "1" || date1904 === "true";
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const link = links.find((link) => link.id === id && link.kind === "worksheet");
      if (link !== undefined) sheets.push({ name, part: link.part, isHidden: state !== "visible" });
    },
  });
  const [texts, styles] = [partOf(links, "sharedStrings"), partOf(links, "styles")];
  const sharedTexts = texts === undefined ? [] : await sharedTextsOf(archive, texts);
  const isDateStyle = styles === undefined ? [] : await dateStylesOf(archive, styles);
  return { archive, sheets, sharedTexts, isDateStyle, counts1904 };
}
