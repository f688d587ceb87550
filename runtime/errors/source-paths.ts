// Compiled code names its file from the project's folder, so that it holds no path of the machine
// that built it. But Sentry takes a frame for the app's own, and shows its line, only if the path is
// absolute. So the first failure at each marker asks the engine where the running module is.
import { unlessItThrows } from "../values/recognise.js";
import { Err } from "../values/result-values.js";
import { captureStack } from "./backtrace.js";
import type { TraceEntry } from "./trace.js";

type Trace = (name: string, file: string, line: number, column: number, source: string) => unknown;

/** By a marker's text, file and line: the file alone may be the `src/index.ts` of two packages. */
type Paths = Record<string, Record<string, Record<number, string>>>;

/** Wraps `$trace` from here, so that a bundle without `toError` has none of this. */
function recordPaths(): Paths {
  const paths: Paths = {};
  // Every Err has this prototype, and so this method.
  const prototype = Object.getPrototypeOf(Err(undefined)) as { $trace: Trace };
  const addFrame = prototype.$trace;
  prototype.$trace = function $trace(name, file, line, column, source) {
    ((paths[source] ??= {})[file] ??= {})[line] ??= locate(file, $trace);
    return addFrame.call(this, name, file, line, column, source);
  };
  return paths;
}

const paths = /* @__PURE__ */ recordPaths();

/** The absolute path of a marker's source file, or else the relative one that it was compiled with. */
export function sourcePathOf({ source, file, line }: TraceEntry): string {
  return paths[source]?.[file]?.[line] ?? file;
}

function locate(file: string, callee: Trace): string {
  return unlessItThrows(file, () => {
    const module = pathOfFirstFrame(captureStack(new Error(), callee).stack ?? "");
    return (module && besideModule(file, module)) ?? file;
  });
}

/** From `at f (/app/a.js:1:2)` or `at file:///app/a.js:1:2`. A page's URL is no path. */
function pathOfFirstFrame(stack: string): string | undefined {
  const frame = /^ +at (.*)/m.exec(stack)?.[1] ?? "";
  const place = /(?:^| \()((?:file:\/\/|\/|[A-Z]:[\\/]).*):\d+:\d+\)?$/i.exec(frame)?.[1];
  if (!place?.startsWith("file://")) return place;
  // `file:///C:/app/a.js?v=2` is `C:/app/a.js`.
  return decodeURIComponent(place.replace(/^file:\/\/(\/(?=[A-Z]:))?|\?.*/gi, ""));
}

/**
 * Where `file` is, if `module` is that file or was compiled from it alone: `src/db/users.ts` is in
 * `/app` for both `/app/src/db/users.ts` and `/app/dist/db/users.js`. A bundle tells nothing.
 */
function besideModule(file: string, module: string): string | undefined {
  const wanted = file.split("/").filter((part) => part !== "..");
  const actual = module.split(/[\\/]/);
  // The extension may differ, and so may the first of several parts.
  const tail = (parts: string[]): string =>
    parts
      .slice(-Math.max(wanted.length - 1, 1))
      .join("/")
      .replace(/\.\w+$/, "");
  if (actual.length <= wanted.length || tail(actual) !== tail(wanted)) return undefined;
  return [...actual.slice(0, -wanted.length), ...wanted].join("/");
}
