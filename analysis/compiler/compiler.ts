import type ts from "typescript";

/**
 * The TypeScript 5.9 or 6 API. It is always passed in: the instance that a host runs is not the
 * one that `import` gives, and its enums may be numbered differently.
 */
export type Compiler = typeof ts;
