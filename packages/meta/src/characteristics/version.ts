/**
 * Raised whenever a definition changes. Version 1 had learners of its own for the landmarks. Its figures are so near
 * to those of version 2 that the advisor compares them; a change that ends this must keep the versions apart.
 */
export const CHARACTERISTICS_VERSION = 2;
