import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import { ownPackage } from "./own-package.js";
import { TypedFile } from "./typed-file.js";

type Context<M extends string, O extends unknown[]> = Readonly<TSESLint.RuleContext<M, O>>;

interface Definition<M extends string, O extends unknown[]> {
  name: string;
  meta: TSESLint.RuleMetaData<M, unknown, O> & { docs: { description: string } };
  /** Set if it has to ask what typescript-eslint cannot ask of TypeScript 7. */
  needsWholeChecker?: boolean;
  create(context: Context<M, O>, file: TypedFile): TSESLint.RuleListener;
}

const files = new WeakMap<object, TypedFile>();

/** A rule that needs type information, and links to its page in the installed package. */
export function createRule<M extends string, O extends unknown[] = []>(
  rule: Definition<M, O>,
): TSESLint.RuleModule<M, O, { requiresTypeChecking: true }> {
  const page = join(ownPackage?.folder ?? "", "docs/rules", `${rule.name}.md`);
  const docs = { ...rule.meta.docs, url: pathToFileURL(page).href };
  return {
    meta: { ...rule.meta, docs: { ...docs, requiresTypeChecking: true } },
    create(context) {
      const { sourceCode } = context;
      // Other parsers give other services, or none.
      const services = sourceCode.parserServices as ParserServices | undefined;
      if (!services?.program) {
        if (isUntypedByChoice(context)) return {};
        if (isOxlint(context)) throw new Error(typesUnavailable(rule.name));
        throw new Error(missingTypes(rule.name, context.filename));
      }
      const file = files.get(sourceCode) ?? new TypedFile(context, services);
      files.set(sourceCode, file);
      if (file.isNative && rule.needsWholeChecker) throw new Error(notOnNative(rule.name));
      return rule.create(context, file);
    },
  };
}

/**
 * Our configs apply to every file, so that they need no `files` of their own. That includes
 * eslint.config.js, JSON, and what typescript-eslint's `disableTypeChecked` covers.
 */
function isUntypedByChoice(context: Context<string, unknown[]>): boolean {
  const options = context.languageOptions.parserOptions;
  if (options?.project === false && options.projectService === false) return true;
  if (/\.[cm]?tsx?$/.test(context.filename)) return false;
  const hasScript = /\.([cm]?jsx?|vue|svelte|astro)$/.test(context.filename);
  return !(
    hasScript && /(from|require\(|import\()\s*["']trymark["']/.test(context.sourceCode.text)
  );
}

function isOxlint({ languageOptions: { parser } }: Context<string, unknown[]>): boolean {
  return !!parser && "name" in parser && parser.name === "oxlint";
}

function typesUnavailable(rule: string): string {
  return `trymark/${rule} needs type information, which oxlint does not give to plugins.
Remove trymark from oxlint's jsPlugins, and run trymark check or ESLint beside oxlint.
See node_modules/trymark/docs/lint.md`;
}

function notOnNative(rule: string): string {
  return `trymark/${rule} cannot prove its fixes on typescript-eslint's backend "tsgo".
Turn the rule off, or take EXPERIMENTAL_backend out of projectService.`;
}

function missingTypes(rule: string, filename: string): string {
  return `trymark/${rule} needs type information, and has none for ${filename}.
Turn it on in eslint.config.js:
  { languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }
To leave a file out, give it tseslint.configs.disableTypeChecked.
See node_modules/trymark/docs/lint.md`;
}
