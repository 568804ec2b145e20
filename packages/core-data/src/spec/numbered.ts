/** Translates a flag of Weka's that numbers the choices from 0. */
export function numbered(choices: readonly string[]): (text: string) => string | undefined {
  return (text) => (/^\d$/.test(text) ? choices[Number(text)] : undefined);
}
