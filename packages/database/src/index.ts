export { type Credentials, filesNamedIn, isDatabaseUrl, sqlitePathOf } from "./address.ts";
export { type OpenDatabaseOptions, openDatabase } from "./load/open.ts";
export { type SaveReport, type SaveToDatabaseOptions, saveToDatabase } from "./save/save.ts";
