// TypeScript 6 takes a quarter of a second to load. For the usual build, of one project from
// nothing, TypeScript 7 parses that project meanwhile.
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadParser } from "../../analysis/compiler/load-compiler.js";
import { loadNative } from "../../analysis/compiler/native-api.js";
import { absolute, splitArguments } from "../arguments.js";
import { NativeProject, readOverrides } from "./native-project.js";
import { Session } from "./session.js";

/**
 * The project that `args` seem to name, opened. It is a guess that the build may use or not, so
 * whatever is wrong with the arguments or the project is left for the build to report.
 */
export async function openEarly(
  args: readonly string[],
  isCheck: boolean,
): Promise<NativeProject | undefined> {
  let session: Session | undefined;
  try {
    const { compiler, isSolution, common, native: nativeOnly } = splitArguments(args);
    if (compiler === "6" || isSolution || common.some((arg) => /^--?(w|watch)$/i.test(arg))) return;
    const at = common.findIndex((arg) => /^--?(p|project)$/i.test(arg));
    const given = (at < 0 ? undefined : common[at + 1]) ?? ".";
    const configPath = absolute(
      statSync(given).isDirectory() ? join(given, "tsconfig.json") : given,
    );
    const native = existsSync(configPath) ? await loadNative(dirname(configPath)) : undefined;
    if (!native) return;

    session = new Session(native, {
      recordsInputs: false,
      isCheck,
      runExternalCode: nativeOnly.runExternalCode,
    });
    const overrides = readOverrides(session, [...common, ...nativeOnly.args]);
    const config = session.api.parseConfigFile(configPath);
    const { incremental, composite } = { ...config.options, ...overrides.options };
    // An incremental build may have nothing to do, and must know all that it reads.
    if (isCheck || (!incremental && !composite)) {
      const load = (): unknown => loadParser();
      return new NativeProject(session, configPath, config, overrides, load);
    }
  } catch {
    // The build meets the same fault.
  }
  session?.api.close();
  return undefined;
}
