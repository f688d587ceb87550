import { fixFor } from "../../analysis/fixes/fixes.js";
import { analyse } from "../../analysis/syntax/markers.js";
import { checkFile, type TypeProblem } from "../../analysis/types/check.js";
import { placed } from "../edits/placed.js";
import { markerQueries } from "../queries/marker-queries.js";
import { createRule } from "../setup/create-rule.js";
import { isVueJavaScript } from "../setup/vue-script.js";

const messages = {
  problem: "{{message}} (TS{{code}})",
  annotate: "{{title}}",
  widen: "{{title}}",
  await: "{{title}}",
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
    const { ts, sourceFile } = file;
    return {
      Program() {
        const problems: TypeProblem[] = [
          ...analyse(ts, sourceFile).problems,
          ...(isVueJavaScript(file.sourceCode)
            ? []
            : checkFile(ts, markerQueries(file), sourceFile).problems),
        ];
        for (const { node, code, message, remedy } of problems) {
          const canFix = remedy && (remedy.kind === "await" || !file.isNative);
          const fix = canFix ? fixFor(file, remedy) : undefined;
          context.report({
            loc: file.locationOf(node),
            messageId: "problem",
            data: { message: message.replace(/\n\s*/g, " "), code },
            suggest: remedy &&
              fix && [
                {
                  messageId: remedy.kind,
                  data: { title: fix.title },
                  fix: () => fix.edits.map((edit) => placed(file, edit)),
                },
              ],
          });
        }
      },
    };
  },
});
