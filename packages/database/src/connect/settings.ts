import { MleeError } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { type Address, keyOf, type Setting } from "../address.ts";

const BOOLEANS = { true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false };

/** Hands out a URL's settings and remembers which were asked for, so that none can be ignored. */
export class Settings {
  readonly #address: Address;
  readonly #unread: Set<Setting>;
  readonly #variables: Readonly<Record<string, string>>;

  /** `variables` names the environment variable that stands in for a setting that the URL lacks. */
  constructor(address: Address, variables: Readonly<Record<string, string>> = {}) {
    this.#address = address;
    this.#unread = new Set(address.settings);
    this.#variables = variables;
  }

  refuse(problem: string): never {
    throw new MleeError("usage", problem, { file: this.#address.shown });
  }

  isInUrl(name: string): boolean {
    return this.#address.settings.some((setting) => setting.key === keyOf(name));
  }

  /** The names all mean one setting. */
  find(...names: readonly string[]): Setting | undefined {
    const keys = names.map(keyOf);
    const found = this.#address.settings.filter(({ key }) => keys.includes(key));
    for (const setting of found) {
      if (setting.value !== found[0].value) this.refuse(`${setting.name} is given twice, with different values`);
      this.#unread.delete(setting);
    }
    const name = this.#variables[names[0]];
    const value = name && process.env[name];
    return found[0] ?? (value ? { name, key: keys[0], value } : undefined);
  }

  text(...names: readonly string[]): string | undefined {
    return this.find(...names)?.value;
  }

  choice<Meaning>(name: string, meanings: Readonly<Record<string, Meaning>>): Meaning | undefined {
    const setting = this.find(name);
    if (setting === undefined) return undefined;
    const words = Object.keys(meanings);
    const word = words.find((each) => keyOf(each) === keyOf(setting.value));
    if (word !== undefined) return meanings[word];
    return this.refuse(`${setting.name} must be ${listOf(words, "or", words.length)}, got ${quote(setting.value)}`);
  }

  flag(name: string): boolean | undefined {
    return this.choice(name, BOOLEANS);
  }

  count(name: string): number | undefined {
    const setting = this.find(name);
    if (setting === undefined) return undefined;
    if (/^\d+$/.test(setting.value)) return Number(setting.value);
    return this.refuse(`${setting.name} must be a whole number, got ${quote(setting.value)}`);
  }

  /** Refuses all settings that were not asked for, but for the values in `fixed`, which say what mlee does anyway. */
  finish(fixed: Readonly<Record<string, readonly string[]>>): void {
    for (const [name, values] of Object.entries(fixed)) {
      this.choice(name, Object.fromEntries(values.map((value) => [value, true])));
    }
    const names = [...this.#unread].map(({ name }) => quote(name));
    if (names.length > 0) this.refuse(`mlee does not support ${listOf(names, "or", names.length)}; change the URL`);
  }
}
