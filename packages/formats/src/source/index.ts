export { decodeText } from "./encoding.ts";
