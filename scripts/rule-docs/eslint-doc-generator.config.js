import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  pathRuleDoc: "../../docs/rules/{name}.md",
  pathRuleList: "../../docs/lint.md",
  ruleDocSectionInclude: ["Examples"],
  ruleListColumns: ["name", "description", "configsError", "fixable", "hasSuggestions"],
  postprocess: async (content, filepath) =>
    format(content, { ...(await resolveConfig(filepath)), filepath }),
};
