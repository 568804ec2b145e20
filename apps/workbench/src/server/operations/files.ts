import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { listFormats } from "@mlee/formats";
import { fileFields, shapeOf } from "@mlee/jobs";
import { z } from "zod";
import { defineQuery } from "../operation.ts";

export const fileOperations = {
  /** Folders first. Hidden files, and links that lead out, are not listed. */
  "files.list": defineQuery({
    input: z.object({ path: z.string().default(".") }),
    run(input, { folder }) {
      const path = folder.locate(input.path);
      if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        throw new MleeError("input", "there is no such folder", { file: path });
      }
      const entries = readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
        const { name } = entry;
        const inner = join(path, name);
        if (name.startsWith(".") || (entry.isSymbolicLink() && !folder.contains(inner))) return [];
        const status = statSync(inner, { throwIfNoEntry: false });
        return status === undefined ? [] : [{ name, path: inner, isFolder: status.isDirectory(), bytes: status.size }];
      });
      const byName = new Intl.Collator("en", { numeric: true }).compare;
      entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name));
      return { path, parent: path === "." ? undefined : dirname(path), entries };
    },
  }),

  "files.formats": defineQuery({ input: z.object({}), run: () => listFormats() }),

  /** The form for reading a file. */
  "files.reading": defineQuery({
    input: z.object({}),
    run: () =>
      Object.entries(fileFields).map(([name, field]) => {
        const { isList, choices } = shapeOf(field);
        const takes = (value: unknown): boolean => field.schema.safeParse(value).success;
        const formats = field.names === "format" ? listFormats().map((format) => format.name) : undefined;
        const listed: readonly (string | boolean)[] | undefined = takes(true) ? [true, false] : (formats ?? choices);
        return { name, help: field.help.replace("; may be repeated", ""), isList, isNumber: takes(1), choices: listed };
      }),
  }),
};
