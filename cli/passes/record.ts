// What a build on TypeScript 7 read and wrote, by which the next one knows that it has nothing to do.
import { readFileSync, statSync } from "node:fs";
import type { CopiedLines } from "../../analysis/compiler/print.js";
import type { Project } from "../projects.js";

/** By path. */
export type Fingerprints = Readonly<Record<string, string>>;

export interface BuildRecord {
  /** All that the output depends on, apart from the inputs. */
  readonly key: string;
  readonly inputs: Fingerprints;
  readonly outputs: Fingerprints;
  /** By the path of their source. */
  readonly copies?: Readonly<Record<string, LoweredCopy>>;
}

/** A source file with its markers lowered, which a later build can use again. */
export interface LoweredCopy {
  /** Of the source, and of the options that it was lowered with. */
  readonly hash: string;
  readonly code: string;
  readonly mappings: string;
  readonly copied: readonly CopiedLines[];
}

/** Changes when a file is written, and when a file or a folder comes or goes. */
export function fingerprint(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return "missing";
    return stats.isDirectory() ? "folder" : `${stats.mtimeMs} ${stats.size}`;
  } catch {
    // To the compiler too, what it cannot reach is not there.
    return "missing";
  }
}

export function isUnchanged(files: Fingerprints): boolean {
  return Object.entries(files).every(([path, before]) => fingerprint(path) === before);
}

/** Beside the build info of tsc, and with its ending, which projects already tell git to ignore. */
export function recordPath({ buildInfoPath }: Project): string | undefined {
  return buildInfoPath?.replace(/(\.tsbuildinfo)?$/, ".trymark.tsbuildinfo");
}

/** A record that is missing, cut short or made with another key only means that there is work to do. */
export function readRecord(path: string, key: string): BuildRecord | undefined {
  try {
    // The key holds our version, so a record with the same key has the same shape.
    const record = JSON.parse(readFileSync(path, "utf8")) as BuildRecord;
    return record.key === key ? record : undefined;
  } catch {
    return undefined;
  }
}
