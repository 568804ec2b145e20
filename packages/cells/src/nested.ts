// A nested object's members are columns named `outer.inner`, in JSON files and in records alike.

type Members<Value> = Iterable<readonly [string, Value]>;

/** Visits the members at every depth. A path, unlike a name, tells `{"a": {"b": 1}}` from `{"a.b": 1}`. */
export function visitMembers<Value>(
  members: Members<Value>,
  membersOf: (value: Value) => Members<Value> | undefined,
  visit: (path: string, value: Value, isObject: boolean) => void,
  prefix = "",
): void {
  for (const [key, value] of members) {
    const inner = membersOf(value);
    visit(prefix + key, value, inner !== undefined);
    if (inner !== undefined) visitMembers(inner, membersOf, visit, `${prefix}${key}\0`);
  }
}

/** The name of the column for a path. */
export function nameOfPath(path: string): string {
  return path.replaceAll("\0", ".").trim();
}
