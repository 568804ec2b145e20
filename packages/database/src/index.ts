export { withoutSecrets as withoutPassword } from "@mlee/core-data/text";
export { type Credentials, filesNamedIn, isDatabaseUrl } from "./address.ts";
export { type OpenDatabaseOptions, openDatabase } from "./load/open.ts";
export { type SaveReport, type SaveToDatabaseOptions, saveToDatabase } from "./save/save.ts";
