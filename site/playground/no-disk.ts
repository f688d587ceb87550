// Stands for `node:fs` in a browser. The analysis looks for a package.json, and takes an error for none.
export function readFileSync(path: string): never {
  throw new Error(`There is no ${path} in a browser.`);
}
