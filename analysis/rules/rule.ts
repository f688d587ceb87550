// What a rule is. ESLint, the compilers and the editors run the same ones.
import type ts from "typescript";
import type { TextEdit } from "../fixes/edits.js";
import type { Schema } from "../schema.js";
import { withoutParentheses } from "../syntax/tree.js";
import type { CheckedFile } from "../types/checked-file.js";
import { withNeedsMet, type Guarded } from "./needs.js";

interface Message {
  readonly messageId: string;
  /** What fills each `{{name}}` of the message. */
  readonly data?: Readonly<Record<string, string | undefined>>;
}

export interface Suggestion extends Message {
  readonly edits: readonly TextEdit[];
}

export interface Report extends Message {
  readonly node: ts.Node;
  /** Called only by a front end that shows suggestions, as they cost more questions. */
  readonly suggest?: (() => readonly Suggestion[]) | undefined;
}

/**
 * Asks the checker about one place in the code. On TypeScript 7 it is run several times, so it must
 * change nothing: see `TypeQueries.each`.
 */
export type Check<Found = Report> = () => Found | readonly Found[] | undefined;

/** One place to check, with what it needs if that is known. */
export type Site<Found = Report> = Check<Found> | Guarded<Found>;

export interface Rule<Options = object, Found = Report> {
  readonly name: string;
  /** The code of its diagnostics, which never changes. */
  readonly code: number;
  readonly description: string;
  readonly messages: Readonly<Record<string, string>>;
  readonly hasSuggestions: boolean;
  readonly options: Readonly<Record<string, Schema>>;
  readonly defaults: Options;
  /** Finds the places to check, by their syntax. */
  checksOf(file: CheckedFile, options: Options): readonly Site<Found>[];
  /** For a rule whose checks do not give its reports: makes those of all that a file's have found. */
  reportsOf?(file: CheckedFile, options: Options, found: readonly Found[]): readonly Report[];
}

export type AnyRule = Rule<object, object>;

/** One rule on one file. */
export interface Job {
  readonly rule: AnyRule;
  readonly options: object;
  readonly file: CheckedFile;
}

interface JobSite extends Guarded<object> {
  readonly job: number;
  readonly file: CheckedFile;
}

/** The reports of each job. The files are of one program, which gets their questions together. */
export function runJobs(jobs: readonly Job[]): Report[][] {
  const types = jobs[0]?.file.types;
  if (!types) return [];
  const founds = jobs.map((): object[] => []);
  const sitesOf = ({ rule, file, options }: Job, job: number): JobSite[] =>
    rule
      .checksOf(file, options)
      .map((each) =>
        typeof each === "function"
          ? { job, file, needs: [], check: each }
          : { job, file, needs: each.needs, check: each.check },
      );
  const left = types.isRemote ? withNeedsMet(types, jobs, sitesOf) : jobs.flatMap(sitesOf);
  types
    .each(left, ({ check }) => check())
    .forEach((found, at) => {
      if (found) founds[left[at]!.job]!.push(...[found].flat());
    });
  return jobs.map(({ rule, file, options }, job) => {
    const found = founds[job]!;
    // Without `reportsOf`, the checks give reports.
    return (rule.reportsOf?.(file, options, found) ?? (found as Report[])).map((report) => ({
      ...report,
      node: withoutParentheses(file.ts, report.node),
    }));
  });
}

export function messageText({ messages }: AnyRule, { messageId, data }: Message): string {
  return messages[messageId]!.replace(/\{\{(\w+)\}\}/g, (_, name: string) => data?.[name] ?? "");
}
