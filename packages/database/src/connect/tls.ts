import { readFileSync } from "node:fs";
import type { SecureContextOptions, SecureVersion } from "node:tls";
import { FILE_SETTINGS } from "../address.ts";
import type { Settings } from "./settings.ts";

/** libpq's names, from the weakest to the strongest. */
const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] as const;
export type TlsMode = (typeof MODES)[number];

/** With the names that MySQL's clients, MariaDB Connector/J and node-postgres have for them. */
export const MODE_NAMES: Readonly<Record<string, TlsMode>> = {
  ...Object.fromEntries(MODES.map((mode) => [mode, mode])),
  disabled: "disable",
  preferred: "prefer",
  required: "require",
  verify_identity: "verify-full",
  trust: "require",
  "no-verify": "require",
};

export const TLS_VERSIONS: Readonly<Record<string, SecureVersion>> = { "TLSv1.2": "TLSv1.2", "TLSv1.3": "TLSv1.3" };

export type TlsFiles = Pick<SecureContextOptions, keyof typeof FILE_SETTINGS>;

export function demandsTls(mode: TlsMode | undefined): boolean {
  return mode !== undefined && MODES.indexOf(mode) >= MODES.indexOf("require");
}

/** The strongest of the modes that several settings ask for. One that demands TLS cannot stand beside one that bars it. */
export function strongestMode(settings: Settings, asked: Record<string, TlsMode | undefined>): TlsMode | undefined {
  const names = Object.keys(asked);
  const barring = names.find((name) => asked[name] === "disable");
  const demanding = names.find((name) => demandsTls(asked[name]));
  if (barring && demanding) settings.refuse(`${demanding} demands TLS, but ${barring} turns it off; remove one`);
  return MODES.findLast((mode) => Object.values(asked).includes(mode));
}

/** Reads the PEM files that the settings name. `system` in place of a file stands for the authorities that Node trusts. */
export function readTlsFiles(settings: Settings): TlsFiles {
  const files = Object.entries(FILE_SETTINGS).flatMap(([option, keys]): [string, Buffer | undefined][] => {
    const setting = settings.find(...keys);
    if (setting === undefined) return [];
    if (option === "ca" && setting.value === "system") return [[option, undefined]];
    try {
      return [[option, readFileSync(setting.value)]];
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      return settings.refuse(`cannot read the file that ${setting.name} names (${code}); check its path`);
    }
  });
  return Object.fromEntries(files);
}

/** What is verified of the server's certificate. An authority that is named is always used. */
export function checksOf(mode: TlsMode, { ca }: TlsFiles): { chain: boolean; name: boolean } {
  // Anyone can get a certificate from a public authority, so without one's own the name must be checked too.
  const name = mode === "verify-full" || (mode === "verify-ca" && ca === undefined);
  return { chain: name || ca !== undefined, name };
}
