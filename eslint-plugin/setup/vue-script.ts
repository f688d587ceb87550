import type { TSESLint } from "@typescript-eslint/utils";

/** What we read of the services of vue-eslint-parser. */
interface VueServices {
  getDocumentFragment?(): { children: VueElement[] } | null;
}

interface VueElement {
  name?: string;
  startTag?: { attributes: { key: { name: unknown }; value: { value?: string } | null }[] };
}

/**
 * Whether the file is a Vue component in JavaScript. The compiler is given it as TypeScript, and so
 * ignores its JSDoc types, while Vue would refuse a written one.
 */
export function isVueJavaScript({ parserServices }: Readonly<TSESLint.SourceCode>): boolean {
  // Each parser adds services of its own.
  const elements = (parserServices as VueServices).getDocumentFragment?.()?.children ?? [];
  const scripts = elements.filter(({ name }) => name === "script");
  return (
    scripts.length > 0 &&
    !scripts
      .flatMap(({ startTag }) => startTag?.attributes ?? [])
      .some(({ key, value }) => key.name === "lang" && /^tsx?$/.test(value?.value ?? ""))
  );
}
