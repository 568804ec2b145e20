/** A kind of algorithm as "mlee list" takes it. */
export function plural(kind: string): string {
  return kind.endsWith("ch") ? `${kind}es` : `${kind}s`;
}
