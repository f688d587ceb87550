import { analyse } from "../../transformer/analysis/markers.js";
import { checkMarkers, type TypeProblem } from "../../transformer/analysis/types/check.js";
import { editFor } from "../edits/remedies.js";
import { createRule } from "../setup/create-rule.js";

const messages = {
  problem: "{{message}} (TS{{code}})",
  annotate: "Write the return type: {{type}}",
  widen: "Add {{type}} to the error type.",
  await: "Await the promise first.",
};

export default createRule<keyof typeof messages>({
  name: "valid-try",
  meta: {
    type: "problem",
    docs: {
      description: "Enforce the compiler's rules for where `try$` stands and what it returns",
    },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    const { ts, checker, sourceFile } = file;
    return {
      Program() {
        const problems: TypeProblem[] = [
          ...analyse(ts, sourceFile).problems,
          ...checkMarkers(ts, checker, sourceFile),
        ];
        for (const { node, code, message, remedy } of problems) {
          const edit = remedy && editFor(file, remedy);
          context.report({
            loc: file.locationOf(node),
            messageId: "problem",
            data: { message: message.replace(/\n\s*/g, " "), code },
            suggest: edit && [{ messageId: remedy.kind, data: { type: edit.type }, fix: edit.fix }],
          });
        }
      },
    };
  },
});
