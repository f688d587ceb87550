// Whether a guard can become a marker with no type changed, and no error from the type check.
import { ownerOf } from "../../transformer/analysis/placement.js";
import { canPropagate } from "../../transformer/analysis/types/check.js";
import { canDefer, hasOwnType } from "../queries/closures.js";
import { symbolOf } from "../queries/declarations.js";
import { familyOf, isGeneric, returnsOfOwner } from "../queries/result-types.js";
import { returnedBy } from "../queries/syntax.js";
import type { TypedFile } from "../setup/typed-file.js";
import type { Guard } from "./guard.js";

export function keepsTypes(file: TypedFile, { statement, subject, returns }: Guard): boolean {
  const { ts, checker } = file;
  const type = file.typeOf(subject);
  const family = familyOf(file, type);
  const owner = family && ownerOf(ts, file.tsNode(statement.test));
  if (!owner || (returns === "none" && family !== "Option")) return false;
  // The value of an `R extends Result<…>` is `ValueOf<R>` to the marker.
  const symbol = symbolOf(file, subject);
  if (!symbol || isGeneric(file, checker.getTypeOfSymbol(symbol))) return false;

  // An inferred type has the failure only because of the `return` that would go.
  const returned = returnsOfOwner(file, owner);
  if (returned.source === "inference") return false;
  if (returned.source === "context" && returned.isInferredByCallee()) return false;

  if (typeof returns === "string") return canPropagate(ts, checker, owner, type);
  const failure = returnedBy(statement.consequent);
  return (
    !!failure &&
    canDefer(file, returns.error, returns.originals) &&
    hasOwnType(file, returns.error) &&
    canPropagate(ts, checker, owner, file.typeOf(failure))
  );
}
