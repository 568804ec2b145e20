import { basename, extname } from "node:path";
import { isMleeError, MleeError, messageOf } from "@mlee/core-data";

export interface NameParts {
  readonly stem: string;
  /** In lower case, with its dot. */
  readonly extension: string;
  readonly gzipped: boolean;
}

export function splitName(path: string): NameParts {
  const full = basename(path);
  const name = full.replace(/\.gz$/i, "");
  const extension = extname(name);
  const stem = name.slice(0, name.length - extension.length);
  return { stem, extension: extension.toLowerCase(), gzipped: name !== full };
}

export function withoutExtension(path: string): string {
  const { extension, gzipped } = splitName(path);
  return path.slice(0, path.length - extension.length - (gzipped ? ".gz".length : 0));
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "the name is too long",
};

export function codeOf(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

/** The operating system's refusal in plain words. */
export function fileError(action: "read" | "write", file: string, cause: unknown): MleeError {
  const reason = REASONS[codeOf(cause) ?? ""] ?? messageOf(cause);
  return new MleeError("input", `cannot ${action}: ${reason}`, { file, cause });
}

/** What a library threw on reading a file of the kind `what`, as a fault of that file. Our own errors stay as they are. */
export function unreadable(what: string, advice: string, file: string, cause: unknown): MleeError {
  if (isMleeError(cause)) return cause;
  return new MleeError("input", `cannot read this ${what} (${messageOf(cause)}); ${advice}`, { file, cause });
}
