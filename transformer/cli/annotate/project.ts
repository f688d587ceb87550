// Annotates one project, in memory. Each round makes a program of the text so far. The first
// usually writes everything, and the last finds nothing to add and checks what was written.
import type ts from "typescript";
import { CannotWrite, type EditedFile, type TextEdit } from "../../analysis/fixes/edits.js";
import { annotationEdits } from "../../analysis/fixes/fixes.js";
import { Names } from "../../analysis/fixes/names.js";
import { returnTypeText } from "../../analysis/fixes/return-type.js";
import { widenEdits } from "../../analysis/fixes/widen.js";
import { append, memoize } from "../../analysis/maps.js";
import { analyse, MARKER, type Marker } from "../../analysis/markers.js";
import { walk } from "../../analysis/tree.js";
import { checkFunction } from "../../analysis/types/check.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { isAsync } from "../../analysis/types/returns.js";
import type { Compiler } from "../../compiler/compiler.js";
import { syntaxErrors } from "../../compiler/parsed-file.js";
import { isErrorType } from "../../compiler/program.js";
import { isChecked, mayHaveMarkers } from "../../hosts/tsc/diagnostics.js";
import type { Drafts } from "./drafts.js";
import { returnedTypes } from "./returned.js";
import { solve } from "./solver.js";

type Owner = ts.SignatureDeclaration;

/** Something that annotate had to leave. */
export interface Report {
  readonly fileName: string;
  readonly text: string;
  readonly position: number;
  readonly message: string;
}

export interface ProjectResult {
  /** How many return types were written. */
  readonly count: number;
  readonly reports: readonly Report[];
}

/** A function with markers. Its `id` is the same in every round. */
interface Subject {
  readonly id: string;
  readonly markers: readonly Marker[];
}

/** `finished` lists the files that an earlier project has dealt with, and gains those of this one. */
export function annotateProject(
  ts: Compiler,
  config: ts.ParsedCommandLine,
  drafts: Drafts,
  finished: Set<string>,
): ProjectResult {
  const restore = drafts.checkpoint();
  /** By id, the functions that were given a type, and those whose type proved wrong. */
  const written = new Set<string>();
  const refused = new Map<string, CannotWrite>();
  let program: ts.Program | undefined;

  for (;;) {
    program = drafts.createProgram(config, program);
    const round = new Round(ts, program, drafts, finished);
    round.writeMissing(written, refused);
    if (!round.hasEdits) round.widen(written);
    if (round.hasEdits) {
      round.commit();
      continue;
    }
    const wrong = round.findWrong(written);
    if (wrong.length === 0) {
      for (const { fileName } of round.files) finished.add(fileName);
      return { count: written.size, reports: round.reports };
    }
    // Other types may have been made from the wrong ones, so all are written again.
    for (const [id, refusal] of wrong) refused.set(id, refusal);
    written.clear();
    restore();
  }
}

class Round {
  readonly reports: Report[] = [];
  /** The project's files that may have markers. */
  readonly files: readonly ts.SourceFile[];
  readonly #subjects = new Map<Owner, Subject>();
  readonly #edits = new Map<ts.SourceFile, TextEdit[]>();
  readonly #namesIn = memoize((sourceFile: ts.SourceFile) => {
    const { ts, program } = this;
    return new Names({ ts, program, checker: program.getTypeChecker(), sourceFile });
  });

  constructor(
    readonly ts: Compiler,
    readonly program: ts.Program,
    readonly drafts: Drafts,
    readonly finished: ReadonlySet<string>,
  ) {
    const all = program.getSourceFiles();
    // In UTF-16 with no byte-order mark, and in UTF-32, zeros stand between the letters.
    const unreadable = all.filter(
      ({ text }) => text.includes("t\0") && text.replaceAll("\0", "").includes(MARKER),
    );
    for (const file of unreadable) {
      this.#report(file, 0, "TypeScript cannot read this file's encoding.\n  Save it as UTF-8.");
    }
    this.files = all.filter(
      (file) =>
        mayHaveMarkers(program, file) &&
        isChecked(file, { ...program.getCompilerOptions(), noCheck: false }),
    );
    for (const file of this.files) {
      const [error] = syntaxErrors(file);
      if (error) {
        const text = ts.flattenDiagnosticMessageText(error.messageText, " ");
        this.#report(
          file,
          error.start,
          `This file has a syntax error, and is left as it is.\n  ${text}`,
        );
        continue;
      }
      const byOwner = new Map<Owner, Marker[]>();
      for (const marker of analyse(ts, file).markers) append(byOwner, marker.owner, marker);
      [...byOwner].forEach(([owner, markers], index) => {
        this.#subjects.set(owner, { id: `${index} ${file.fileName}`, markers });
      });
    }
  }

  get hasEdits(): boolean {
    return this.#edits.size > 0;
  }

  writeMissing(written: Set<string>, refused: ReadonlyMap<string, CannotWrite>): void {
    const { ts, program } = this;
    const idOf = (owner: Owner): string => this.#subjects.get(owner)!.id;
    const missing = [...this.#subjects].filter(([owner]) => !owner.type);
    if (missing.length === 0) return;
    solve({
      ts,
      program,
      functions: new Map(missing.map(([owner, { markers }]) => [owner, markers])),
      refusalOf: (owner) => refused.get(idOf(owner)),
      deliver: (owner, outcome) => {
        const isWritten = this.#edit(owner, (names) => {
          if (outcome instanceof CannotWrite) throw outcome;
          return annotationEdits(names.file, owner, returnTypeText(names, owner, outcome));
        });
        if (isWritten) written.add(idOf(owner));
        return isWritten;
      },
    });
  }

  /** Adds the errors that were missed, because a caller reached its callee only through a type. */
  widen(written: ReadonlySet<string>): void {
    const types = queriesOf(this.ts, this.program.getTypeChecker());
    for (const [owner, { id, markers }] of this.#subjects) {
      const problems = written.has(id) ? checkFunction(this.ts, types, owner, markers) : [];
      const remedy = problems.map((each) => each.remedy).find((each) => each?.kind === "widen");
      if (remedy) this.#edit(owner, (names) => widenEdits(names, owner, remedy));
    }
  }

  /** The functions whose new type does not compile, or does not hold what they return. */
  findWrong(written: ReadonlySet<string>): [id: string, CannotWrite][] {
    return [...this.#subjects].flatMap(([owner, { id }]): [string, CannotWrite][] => {
      if (!written.has(id) || fitsBody(this.#namesIn(owner.getSourceFile()).file, owner)) return [];
      const type = owner.type!.getText().replace(/(?<=^.{200}).+/, "…");
      return [[id, new CannotWrite(`${type} would not compile there. Write it by hand.`)]];
    });
  }

  commit(): void {
    for (const [file, edits] of this.#edits) {
      this.drafts.edit(file, [...this.#namesIn(file).importEdits(), ...edits]);
    }
  }

  /** Keeps the edits that `write` gives, or reports why there are none. Gives which it did. */
  #edit(owner: Owner, write: (names: Names) => TextEdit[]): boolean {
    const file = owner.getSourceFile();
    if (this.finished.has(file.fileName)) return false;
    const names = this.#namesIn(file);
    const edits = this.drafts.refusalOf(file) ?? names.attempt(() => write(names));
    if (edits instanceof CannotWrite) {
      const name = this.ts.getNameOfDeclaration(owner);
      const subject = name ? `\`${name.getText()}\`` : "this function";
      const message = `The return type of ${subject} cannot be written.\n  ${edits.message}`;
      this.#report(file, (name ?? owner).getStart(), message);
      return false;
    }
    for (const edit of edits) append(this.#edits, file, edit);
    return true;
  }

  #report({ fileName, text }: ts.SourceFile, position: number, message: string): void {
    if (!this.finished.has(fileName)) this.reports.push({ fileName, text, position, message });
  }
}

function fitsBody(file: EditedFile, owner: Owner): boolean {
  const { ts, checker } = file;
  let hasUnknownName = false;
  walk(ts, owner.type!, (node) => {
    const isName = ts.isTypeReferenceNode(node) || ts.isTypeQueryNode(node);
    hasUnknownName ||= isName && isErrorType(checker.getTypeFromTypeNode(node));
  });
  const annotated = checker.getTypeFromTypeNode(owner.type!);
  const promised = (isAsync(ts, owner) && checker.getAwaitedType(annotated)) || annotated;
  const fits = (type: ts.Type): boolean => checker.isTypeAssignableTo(type, promised);
  return !hasUnknownName && returnedTypes(file, owner).every(fits);
}
