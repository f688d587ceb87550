// Asks the framework that a project has installed where the scripts of a component are.
import { createRequire } from "node:module";
import { extname } from "node:path";

/** Where a script's code starts and ends in the component's text. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

interface Vue {
  parse(source: string, options: object): { descriptor: Record<string, VueBlock | null> };
}
interface VueBlock {
  readonly loc: Record<"start" | "end", { offset: number }>;
}
interface Svelte {
  parse(source: string, options: object): Record<string, { content: Block } | null | undefined>;
}
interface Astro {
  parse(source: string): { ast: object };
}

// Each cast names the part of that framework's API that we use.
const parsers: Record<string, (load: NodeJS.Require, source: string) => Block[] | undefined> = {
  ".vue"(load, source) {
    const { descriptor } = (load("vue/compiler-sfc") as Vue).parse(source, { sourceMap: false });
    return [descriptor.script, descriptor.scriptSetup].flatMap((block) =>
      block ? [{ start: block.loc.start.offset, end: block.loc.end.offset }] : [],
    );
  },
  ".svelte"(load, source) {
    const root = (load("svelte/compiler") as Svelte).parse(source, { modern: true });
    return [root.module, root.instance].flatMap((script) => script?.content ?? []);
  },
  ".astro"(load, source) {
    const astro = createRequire(load.resolve("astro/package.json"))(
      "@astrojs/compiler-rs",
    ) as Astro;
    const blocksIn = (node: unknown): Block[] => {
      if (!(node instanceof Object)) return [];
      const { program } = node as { program?: Block };
      if (program) return program.end > program.start ? [program] : [];
      return Object.values(node).flatMap(blocksIn);
    };
    const blocks = blocksIn(astro.parse(source).ast);
    // Early versions count bytes, which a letter beyond ASCII shows.
    return blocks.every(({ end }) => /^\s*(<\/script|---)/.test(source.slice(end)))
      ? blocks
      : undefined;
  },
};

/** Nothing if the framework is not installed, or cannot parse the file as it is, as with Sass in Svelte. */
export function blocksByFramework(source: string, file: string): Block[] | undefined {
  try {
    return parsers[extname(file)]?.(createRequire(file), source);
  } catch {
    return undefined;
  }
}
