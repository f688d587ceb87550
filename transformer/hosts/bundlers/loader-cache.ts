// webpack and Rspack name a loader's options by the place of its rule, as in `ruleSet[1].rules[0]`.
// So a cache on disk would keep a module when the options have changed.

interface Compilation {
  /** webpack builds a module again if a value that it depends on is not among these. */
  readonly valueCacheVersions?: Map<string, unknown>;
}

interface Compiler {
  readonly hooks?: {
    readonly compilation: { tap(name: string, listener: (it: Compilation) => void): void };
  };
  readonly options?: { readonly cache?: boolean | { readonly type?: string } };
}

export interface CachingContext {
  readonly loaders?: readonly { readonly ident?: string }[];
  readonly loaderIndex?: number;
  readonly _compiler?: Compiler;
  readonly _compilation?: Compilation;
  readonly _module?: {
    readonly type?: string;
    readonly buildInfo?: { valueDependencies?: Map<string, unknown> };
  };
  cacheable?(flag: boolean): void;
}

/** Makes the host build this module again under another `stamp`. */
export function keyCacheBy(stamp: string, context: CachingContext): void {
  const { loaders, loaderIndex = 0, _compiler: compiler, _compilation, _module } = context;
  const ident = loaders?.[loaderIndex]?.ident;
  // Our plugins name their options by the stamp.
  if (ident === stamp) return;
  const values = _compilation?.valueCacheVersions;
  if (!values || !_module?.buildInfo) {
    const cache = compiler?.options?.cache;
    if (typeof cache === "object" && cache.type !== "memory") context.cacheable?.(false);
    return;
  }
  // A new process knows no value until this has run, so it builds its first modules again.
  const key = `trymark/loader ${ident}`;
  (_module.buildInfo.valueDependencies ??= new Map()).set(key, stamp);
  if (values.has(key)) return;
  values.set(key, stamp);
  compiler?.hooks?.compilation.tap("trymark", (next) => next.valueCacheVersions?.set(key, stamp));
}
