// The parts of a workbook with one sheet, other than that sheet.
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINK_TYPES = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const SHEET_NAME_LENGTH = 31;

export const SHEET_PART = "xl/worksheets/sheet1.xml";
export const WORKBOOK_PART = "xl/workbook.xml";

/** Positions in `cellXfs`. The text format keeps a cell text even after someone has edited it. */
export const STYLES = { text: 1, day: 2, second: 3, millisecond: 4 } as const;
const FORMAT_IDS = [0, 49, 164, 165, 166];

function links(...targets: (readonly [type: string, target: string])[]): string {
  const elements = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${LINK_TYPES}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${elements.join("")}</Relationships>`;
}

const CONTENT_TYPES = `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/${WORKBOOK_PART}" ContentType="${SPREADSHEET_TYPE}.sheet.main+xml"/>
<Override PartName="/${SHEET_PART}" ContentType="${SPREADSHEET_TYPE}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${SPREADSHEET_TYPE}.styles+xml"/>
</Types>`;

const STYLE_SHEET = `<styleSheet xmlns="${MAIN_NAMESPACE}">
<numFmts count="3">
<numFmt numFmtId="164" formatCode="yyyy-mm-dd"/>
<numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/>
<numFmt numFmtId="166" formatCode="yyyy-mm-dd hh:mm:ss.000"/>
</numFmts>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${FORMAT_IDS.length}">
${FORMAT_IDS.map((id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`).join("\n")}
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

export const FIXED_PARTS = new Map([
  ["[Content_Types].xml", CONTENT_TYPES],
  ["_rels/.rels", links(["officeDocument", WORKBOOK_PART])],
  ["xl/_rels/workbook.xml.rels", links(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"])],
  ["xl/styles.xml", STYLE_SHEET],
]);

/** The sheet is named after the relation, as far as Excel allows. */
export function workbookXml(relation: string): string {
  const allowed = relation.slice(0, SHEET_NAME_LENGTH).replace(/[^\p{L}\p{N} _.,()+-]/gu, "_");
  const sheet = `<sheet name="${allowed.trim() || "data"}" sheetId="1" r:id="rId1"/>`;
  const content = `<bookViews><workbookView/></bookViews><sheets>${sheet}</sheets>`;
  return `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${LINK_TYPES}">${content}</workbook>`;
}
