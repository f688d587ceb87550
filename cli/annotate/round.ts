// One program's part of the work: the types that it can write, and what it has to report.
import type ts from "typescript";
import { CannotWrite, type EditedFile, type TextEdit } from "../../analysis/fixes/edits.js";
import { annotationEdits } from "../../analysis/fixes/fixes.js";
import { Names } from "../../analysis/fixes/names.js";
import { returnTypeText } from "../../analysis/fixes/return-type.js";
import { append, memoize } from "../../analysis/maps.js";
import { analyse, MARKER, type Marker } from "../../analysis/syntax/markers.js";
import { walk } from "../../analysis/syntax/tree.js";
import { checkFunction } from "../../analysis/types/check.js";
import { silencingLine } from "../../analysis/types/directives.js";
import { queriesOf } from "../../analysis/types/queries.js";
import { isAsync, isGenerator } from "../../analysis/types/returns.js";
import { typeCodes } from "../../analysis/types/type-problem.js";
import type { Compiler } from "../../analysis/compiler/compiler.js";
import { syntaxErrors } from "../../analysis/compiler/parsed-file.js";
import { isErrorType } from "../../analysis/compiler/program.js";
import { isChecked, mayHaveMarkers } from "../../transformer/hosts/tsc/diagnostics.js";
import type { Drafts } from "./drafts.js";
import { returnedTypes, type Outcome } from "./returned.js";
import { solve } from "./solver.js";

type Owner = ts.SignatureDeclaration;

/** Something that annotate had to leave. */
export interface Report {
  readonly fileName: string;
  readonly text: string;
  readonly position: number;
  readonly message: string;
}

/** A function with markers. Its `id` is the same in every round. */
interface Subject {
  readonly id: string;
  readonly markers: readonly Marker[];
}

const UNREADABLE = "TypeScript cannot read this file's encoding.\n  Save it as UTF-8.";

export class Round {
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
    for (const file of all) {
      // In UTF-16 with no byte-order mark, and in UTF-32, zeros stand between the letters.
      const { text } = file;
      if (text.includes("t\0") && text.replaceAll("\0", "").includes(MARKER))
        this.#report(file, 0, UNREADABLE);
    }
    this.files = all.filter(
      (file) =>
        mayHaveMarkers(program, file) &&
        isChecked(ts, file, { ...program.getCompilerOptions(), noCheck: false }),
    );
    for (const file of this.files) {
      const [error] = syntaxErrors(file);
      if (error) {
        const text = ts.flattenDiagnosticMessageText(error.messageText, " ");
        const message = `This file has a syntax error, and is left as it is.\n  ${text}`;
        // This character stands for bytes that are not UTF-8.
        this.#report(file, error.start, file.text.includes("\uFFFD") ? UNREADABLE : message);
        continue;
      }
      const byOwner = new Map<Owner, Marker[]>();
      for (const marker of analyse(ts, file).markers) append(byOwner, marker.owner, marker);
      [...byOwner].forEach(([owner, markers], index) => {
        this.#subjects.set(owner, { id: `${index} ${file.fileName}`, markers });
      });
    }
  }

  /** Writes the types that are missing, and gives the ids of their functions. */
  writeMissing(
    isPostponed: (id: string) => boolean,
    refusalOf: (id: string) => CannotWrite | undefined,
  ): string[] {
    const { ts, program } = this;
    const idOf = (owner: Owner): string => this.#subjects.get(owner)!.id;
    const missing = [...this.#subjects].filter(([owner]) => !owner.type && !isGenerator(owner));
    const written: string[] = [];
    if (missing.length === 0) return written;
    solve({
      ts,
      program,
      functions: new Map(missing.map(([owner, { markers }]) => [owner, markers])),
      isPostponed: (owner) => isPostponed(idOf(owner)),
      refusalOf: (owner) => refusalOf(idOf(owner)),
      deliver: (owner, outcome) => {
        const isWritten = this.#write(owner, outcome);
        if (isWritten) written.push(idOf(owner));
        return isWritten;
      },
    });
    return written;
  }

  /** The solver knows what a function returns, not what it yields. So these are only reported. */
  reportGenerators(): void {
    const { ts, program } = this;
    for (const [owner, { markers }] of this.#subjects) {
      if (owner.type || !isGenerator(owner)) continue;
      const file = owner.getSourceFile();
      const problem = checkFunction(
        ts,
        queriesOf(ts, program.getTypeChecker()),
        owner,
        markers,
      ).find(
        ({ code, node }) =>
          code === typeCodes.annotationNeeded && silencingLine(file, node) === undefined,
      );
      if (problem) this.#report(file, problem.node.getStart(), problem.message);
    }
  }

  /** Of the types that earlier rounds have `written`, those that do not compile, with their ids. */
  findWrong(written: ReadonlySet<string>): { id: string; type: string }[] {
    return [...this.#subjects]
      .filter(([owner, { id, markers }]) => {
        return (
          written.has(id) && !compiles(this.#namesIn(owner.getSourceFile()).file, owner, markers)
        );
      })
      .map(([owner, { id }]) => ({ id, type: owner.type!.getText() }));
  }

  commit(): void {
    for (const [file, edits] of this.#edits) {
      this.drafts.edit(file, [...this.#namesIn(file).importEdits(), ...edits]);
    }
  }

  /** Keeps the edits for a function, or reports why there are none. Gives which it did. */
  #write(owner: Owner, outcome: Outcome): boolean {
    const file = owner.getSourceFile();
    if (this.finished.has(file.fileName)) return false;
    const names = this.#namesIn(file);
    const edits =
      this.drafts.refusalOf(file) ??
      (outcome instanceof CannotWrite
        ? outcome
        : names.attempt(() =>
            annotationEdits(names.file, owner, returnTypeText(names, owner, outcome)),
          ));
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

/** Whether the names in a return type exist, and it holds all that the function can return. */
function compiles(file: EditedFile, owner: Owner, markers: readonly Marker[]): boolean {
  const { ts, checker } = file;
  let hasUnknownName = false;
  walk(ts, owner.type!, (node) => {
    const isName = ts.isTypeReferenceNode(node) || ts.isTypeQueryNode(node);
    hasUnknownName ||= isName && isErrorType(checker.getTypeFromTypeNode(node));
  });
  const annotated = checker.getTypeFromTypeNode(owner.type!);
  const promised = (isAsync(ts, owner) && checker.getAwaitedType(annotated)) || annotated;
  const fits = (type: ts.Type): boolean => checker.isTypeAssignableTo(type, promised);
  if (hasUnknownName || !returnedTypes(file, owner).every(fits)) return false;
  const problems = checkFunction(ts, queriesOf(ts, checker), owner, markers);
  return problems.every(({ code }) => code !== typeCodes.errorDoesNotFit);
}
