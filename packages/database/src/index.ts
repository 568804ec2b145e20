export type { Credentials } from "./address.ts";
export { type DatabaseTable, type LoadOptions, openDatabase } from "./load/open.ts";
export { type SaveOptions, type SaveReport, saveToDatabase } from "./save/save.ts";
export { isDatabaseUrl, withoutPassword } from "./url.ts";
