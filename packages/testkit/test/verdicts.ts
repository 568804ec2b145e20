/** The messages of the checks that fail, by name. */
export function failuresOf(checks) {
  const failures = {};
  for (const check of checks) {
    try {
      check.run();
    } catch (error) {
      failures[check.name] = error.message;
    }
  }
  return failures;
}

export const only = (checks, name) => checks.filter((check) => check.name === name);
