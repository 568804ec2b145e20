/** One word for a POSIX shell, whatever the text holds. */
export function shellWord(text: string): string {
  return /^[\p{L}\d_@%+:,./-][\p{L}\d_@%+=:,./-]*$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
