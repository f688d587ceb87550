// Apart from `verifyCompiler`, as it needs a checker, which a build should not have to pay for.
import type ts from "typescript";
import { symbolOfBuiltName, writtenMembers } from "./built-types.js";
import type { Compiler } from "./compiler.js";
import {
  assumeReturnType,
  declaredSymbol,
  forget,
  inferReturnType,
  instantiate,
  unionOf,
} from "./inference.js";
import { memoryHost } from "./memory-host.js";

const verified = new WeakSet<Compiler>();

/** Throws unless the checker of `ts` behaves as built-types.ts and inference.ts expect. */
export function verifyChecker(ts: Compiler): void {
  if (verified.has(ts)) return;
  const missing = Object.entries(probes(ts)).flatMap(([name, works]) => {
    try {
      return works() ? [] : [name];
    } catch {
      return [name];
    }
  });
  if (missing.length > 0) {
    throw new Error(
      `trymark cannot write types with TypeScript ${ts.version}, which lacks ${missing.join(", ")}.\n` +
        "  It is tested with 5.9 and 6.0: npm install --save-dev typescript@6.0",
    );
  }
  verified.add(ts);
}

function probes(ts: Compiler): Record<string, () => boolean> {
  const text = "type A = 1 | 2; type B = A | 3; function f() { return 1; } f();";
  const file = ts.createSourceFile("/probe.ts", text, ts.ScriptTarget.Latest);
  const options = { noLib: true, types: [] };
  const host = memoryHost(() => file);
  const checker = ts.createProgram([file.fileName], options, host).getTypeChecker();
  // The text above vouches for these types.
  const [a, b] = file.statements.slice(0, 2).map((node) => checker.getTypeAtLocation(node)) as [
    ts.Type,
    ts.Type,
  ];
  const declaration = file.statements[2] as ts.FunctionDeclaration;
  const call = (file.statements[3] as ts.ExpressionStatement).expression;
  const signature = checker.getSignatureFromDeclaration(declaration)!;
  return {
    "Identifier.symbol"() {
      const { typeName } = checker.typeToTypeNode(a, undefined, undefined) as ts.TypeReferenceNode;
      return ts.isIdentifier(typeName) && symbolOfBuiltName(typeName) === a.aliasSymbol;
    },
    "UnionType.origin": () => writtenMembers(b).includes(a),
    "Declaration.symbol": () => declaredSymbol(declaration)?.name === "f",
    "TypeChecker.getUnionType": () => unionOf(checker, [a, b]).isUnion(),
    "TypeChecker.createPromiseType": () => "createPromiseType" in checker,
    "Signature.mapper"() {
      const parameter = { ...a, flags: ts.TypeFlags.TypeParameter };
      return instantiate(checker, parameter, [parameter], [b]) === b;
    },
    "Signature.resolvedReturnType"() {
      assumeReturnType(signature, a);
      const isInferred = inferReturnType(checker, signature) === checker.getNumberType();
      return isInferred && checker.getTypeAtLocation(call) === a;
    },
    "Node.id"() {
      forget(declaration);
      return checker.getSignatureFromDeclaration(declaration) !== signature;
    },
  };
}
