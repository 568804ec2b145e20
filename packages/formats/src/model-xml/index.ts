export { isXmlModelFile, modelFileFromXml } from "./read.ts";
export { modelFileToXml } from "./write.ts";
