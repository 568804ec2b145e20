// A browser does not tell where a dropped file lies. So it is copied into the folder, where a command can read it.
import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { dirname, join, relative, resolve } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { quote } from "@mlee/core-data/text";
import { Refusal } from "../problem.ts";
import type { Folder } from "./folder.ts";

async function placeFor(folder: Folder, beside: string | undefined): Promise<string> {
  const drops = resolve(folder.root, folder.own("dropped"));
  if (beside === undefined) return mkdtemp(`${drops}/`);
  const place = dirname(resolve(folder.root, folder.locate(beside)));
  if (dirname(place) === drops) return place;
  throw new Refusal("forbidden", `${quote(beside)} is not a dropped file`);
}

/** Gives the copy's path. Each drop has a folder of its own; `beside` names an earlier file of the same drop. */
export async function storeDropped(folder: Folder, name: string, content: Readable, beside?: string): Promise<string> {
  if (/^\.*$|[/\\\p{Cc}]/u.test(name)) throw new Refusal("forbidden", `${quote(name)} cannot be the name of a file`);
  const path = folder.forWriting(relative(folder.root, join(await placeFor(folder, beside), name)));
  const file = resolve(folder.root, path);
  try {
    await pipeline(content, createWriteStream(file, { flags: "wx" }));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") await rm(file, { force: true });
    throw error;
  }
  return path;
}
