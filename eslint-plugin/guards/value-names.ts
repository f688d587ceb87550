// What to call the value that a marker gives.
import type { TSESTree } from "@typescript-eslint/utils";
import { callBehind, calleeName, encloses } from "../queries/syntax.js";
import { freeName } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Guard } from "./guard.js";

/** Verbs whose object is the value: `createRow` gives a row. */
const making = "build|create|decode|fetch|find|get|load|make|parse|read|resolve";
const acting =
  "add|apply|call|check|close|delete|exec|execute|init|insert|open|publish|put|remove|run|save|" +
  "send|set|start|stop|submit|sync|update|upload|upsert|validate|verify|write";
const startsWithVerb = new RegExp(`^(${making}|${acting})(?![a-z])`);
const madeThing = new RegExp(
  `^(?:${making})([A-Z][a-z]\\w*?)(?:(?:By|For|From|Of|With)[A-Z]\\w*)?$`,
);

/** Gives the values in one file their names. Several are declared at once, and none may hide another. */
export class ValueNames {
  readonly #given: { name: string; block: TSESTree.Node }[] = [];

  constructor(readonly file: TypedFile) {}

  /**
   * `userResult` → `user`. Where `r` goes away and its `source` becomes the operand, a name such as
   * `parsed` passes to the value.
   */
  nameFor({ statement, subject }: Guard, source: TSESTree.Node | undefined): string {
    const stem = /^(.+?)_?(Result|Res|Option|Opt|OrError)$/.exec(subject.name)?.[1];
    const isGenericName = /^(r|res|result|o|opt|option)\d*$/.test(subject.name);
    if (source && !stem && !isGenericName) return subject.name;
    const noun = isGenericName ? "value" : stem && nounFor(stem, source);
    // The cases of a switch are one scope.
    const { parent } = statement;
    const block = parent.type === Syntax.SwitchCase ? parent.parent : parent;
    const taken = this.#given
      .filter((given) => encloses(given.block, block) || encloses(block, given.block))
      .map((given) => given.name);
    const preferred = noun && !this.#isReserved(noun) ? [noun] : [];
    const wishes = [...preferred, `${stem ?? subject.name}Value`];
    const name = freeName(this.file, statement, wishes, taken);
    this.#given.push({ name, block });
    return name;
  }

  /** A keyword, or what a converter may call its parameter. */
  #isReserved(name: string): boolean {
    const { ts } = this.file;
    const { FirstReservedWord, LastFutureReservedWord } = ts.SyntaxKind;
    const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
    return (
      /^(arguments|await|eval|undefined|error|cause\d*)$/.test(name) ||
      (kind !== undefined && kind >= FirstReservedWord && kind <= LastFutureReservedWord)
    );
  }
}

/** A verb is no name for a value: that of `createResult = createRow()` is `row`, not `create`. */
function nounFor(stem: string, source: TSESTree.Node | undefined): string | undefined {
  if (!startsWithVerb.test(stem)) return stem;
  const call = source && callBehind(source);
  const thing = madeThing.exec(stem) ?? madeThing.exec((call && calleeName(call)) ?? "");
  return thing?.[1]?.replace(/^./, (first) => first.toLowerCase());
}
