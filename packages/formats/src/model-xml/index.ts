export { readModelFile, writeModelFile } from "./files.ts";
export { modelFileFromXml } from "./read.ts";
export { modelFileToXml } from "./write.ts";
