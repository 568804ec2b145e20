/** For a `TextDecoder`, which drops the mark. Some programs on Windows, such as PowerShell, save UTF-16. */
export function encodingByMark([first, second]: Uint8Array): "utf-16le" | "utf-16be" | "utf-8" {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}
