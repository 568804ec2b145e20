export type { Credentials } from "./address.ts";
export { type OpenDatabaseOptions, openDatabase } from "./load/open.ts";
export { type SaveReport, type SaveToDatabaseOptions, saveToDatabase } from "./save/save.ts";
export { isDatabaseUrl, withoutPassword } from "./url-parts.ts";
