// Pieces of the small programs that the tests of the loaders run.
export const ESM = 'import { Err, Ok, try$ } from "trymark";';
export const CJS = 'const { Err, Ok, try$ } = require("trymark");';

/** An expression that gives `text` only if its marker was compiled. */
export const failure = (text) => `(() => Ok(try$(Err("${text}"))))().error`;
