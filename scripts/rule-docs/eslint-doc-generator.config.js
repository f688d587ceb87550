import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  pathRuleDoc: "../../docs/rules/{name}.md",
  pathRuleList: "../../docs/lint.md",
  // Every rule needs types, which docs/lint.md says once.
  ruleDocNotices: ["description", "configs", "fixableAndHasSuggestions"],
  ruleDocSectionInclude: ["Examples"],
  ruleListColumns: ["name", "description", "configsError", "fixable", "hasSuggestions"],
  postprocess: async (content, filepath) =>
    format(content, { ...(await resolveConfig(filepath)), filepath }),
};
