import { filesNamedIn, isDatabaseUrl, sqlitePathOf } from "@mlee/database";
import { Refusal } from "../problem.ts";
import type { Folder } from "./folder.ts";

/** A path, an http(s) URL or a database URL, as a job may read it. Refuses one that names a file outside the folder. */
export function confined(folder: Folder, given: string): string {
  if (/^https?:\/\//i.test(given)) return given;
  if (!isDatabaseUrl(given)) return folder.forReading(given);
  const sqlitePath = sqlitePathOf(given);
  if (sqlitePath !== undefined) return `sqlite:${folder.forReading(sqlitePath)}`;
  checkCertificates(folder, filesNamedIn(given));
  return given;
}

/** A client reads these paths as they were typed, and after a link `..` may lead anywhere. */
export function checkCertificates(folder: Folder, paths: readonly string[]): void {
  for (const path of paths) {
    if (path.includes(".."))
      throw new Refusal("forbidden", `a setting must name a file under ${folder.root}, without ..`);
    folder.forReading(path);
  }
}
