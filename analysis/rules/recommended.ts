import { mustUseResult } from "./must-use-result.js";
import { noErrInTransaction } from "./no-err-in-transaction.js";
import { noExtraErrorFields } from "./no-extra-error-fields.js";
import { noMisusedResult } from "./no-misused-result.js";
import { noUnsafeEarlyReturn } from "./no-unsafe-early-return.js";
import { noUnwrap } from "./no-unwrap.js";
import type { AnyRule } from "./rule.js";

/** ESLint's `recommended` also has `valid-try`, which is the compiler's own check of the marker. */
export const recommendedRules: readonly AnyRule[] = [
  mustUseResult,
  noErrInTransaction,
  noExtraErrorFields,
  noMisusedResult,
  noUnsafeEarlyReturn,
  noUnwrap,
];
