// A process of TypeScript 7 that reads through us, so that we know what a build depends on.
import type { Compiler } from "../../compiler/compiler.js";
import type { Native, Session } from "../../compiler/native-api.js";
import { fingerprint, type Fingerprints } from "./record.js";

export interface Reads {
  /** Each path that the compiler read or looked for, as it was at that moment. */
  readonly inputs: Fingerprints;
  /** The text that the compiler was given for each source and tsconfig file. */
  readonly texts: ReadonlyMap<string, string>;
  /** Reads a file as the compiler would have us do, ahead of its asking. */
  readonly read: (path: string) => unknown;
}

export function withSession<T>(
  ts: Compiler,
  native: Native,
  work: (session: Session, reads: Reads) => T,
): T {
  const { useOS } = native.serverFS;
  const inputs: Record<string, string> = {};
  const texts = new Map<string, string>();
  const probe = (path: string): symbol => {
    inputs[path] ??= fingerprint(path);
    return useOS;
  };
  const readFile = (path: string): string | symbol => {
    probe(path);
    if (/\.d\.[cm]?ts$/.test(path)) return useOS;
    // Both compilers must see one text, whatever its encoding, and even if it is edited meanwhile.
    const text = texts.get(path) ?? ts.sys.readFile(path);
    if (text !== undefined) texts.set(path, text);
    return text ?? useOS;
  };
  const session = new native.API({
    cwd: process.cwd(),
    fs: {
      readFile,
      fileExists: probe,
      directoryExists: probe,
      getAccessibleEntries: useOS,
      realpath: useOS,
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
    },
  });
  try {
    return work(session, { inputs, texts, read: readFile });
  } finally {
    session.close();
  }
}
