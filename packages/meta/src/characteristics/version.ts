/** Raised whenever a definition changes, so that figures of two definitions are never compared. */
export const CHARACTERISTICS_VERSION = 1;
