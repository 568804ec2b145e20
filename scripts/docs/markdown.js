// Writes Markdown.

/** Plain text that stays plain. An underscore inside a word needs no escape. */
export function text(plain) {
  return plain.replace(/[\\`*<[$]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, "\\$&");
}

export function code(plain) {
  return `\`${plain}\``;
}

/** Columns that are empty in every row are left out. */
export function table(header, rows) {
  const columns = [...header.keys()].filter((at) => rows.some((row) => row[at] !== ""));
  const line = (cells) => `| ${columns.map((at) => cells[at].replaceAll("|", "\\|")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

/** Leaves out those that are empty or false. */
export function paragraphs(...parts) {
  return parts.flat().filter(Boolean).join("\n\n");
}
