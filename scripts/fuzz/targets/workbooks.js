// A workbook is mutated in its XML parts, since the archive's own checks would refuse nearly any change to its bytes.
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { mutateInPlace, mutateText, pick } from "../mutate.js";

const require = createRequire(new URL("../../../packages/formats/package.json", import.meta.url));

async function partsOf(bytes) {
  const zip = await promisify(require("yauzl").fromBuffer)(bytes, { lazyEntries: true });
  const parts = new Map();
  while (parts.size < zip.entryCount) {
    const entry = await new Promise((resolve) => zip.once("entry", resolve).readEntry());
    parts.set(entry.fileName, await buffer(await promisify(zip.openReadStream).call(zip, entry)));
  }
  return parts;
}

/** Moves a cell or the last row to the far end of the sheet. */
function withFarPlace(bytes, random) {
  const [pattern, place] = pick(
    [
      [/<c r="[A-Z]+(?=\d+"[^>]*>(?:(?!<c ).)*<\/row>)/, '<c r="XFD'],
      [/<row r="\d+(?!.*<row )/s, '<row r="1048576'],
    ],
    random,
  );
  return Buffer.from(String(bytes).replace(pattern, place));
}

const unpacked = new WeakMap();

export async function mutateWorkbook(bytes, random) {
  if (random.int(10) === 0) return mutateInPlace(bytes, random);
  if (!unpacked.has(bytes)) unpacked.set(bytes, await partsOf(bytes));
  const parts = unpacked.get(bytes);
  const names = [...parts.keys()];
  const chosen = random.int(3) === 0 ? pick(names, random) : names.find((name) => name.includes("sheet1"));
  const mutations = random.int(20) === 0 ? [withFarPlace, withFarPlace] : [mutateText];
  const zip = new (require("yazl").ZipFile)();
  for (const [name, part] of parts) {
    const content = name === chosen ? mutations.reduce((changed, mutate) => mutate(changed, random), part) : part;
    zip.addBuffer(content, name, { compress: false, mtime: new Date(2000, 0, 1) });
  }
  zip.end();
  return buffer(zip.outputStream);
}
