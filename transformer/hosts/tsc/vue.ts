// Vue's tools give the compiler a .vue file as TypeScript: its scripts, and code made of its template.
import type ts from "typescript";

/** The template follows the scripts, except that `export default { … }` and what is below it come last. */
export function isInTemplate(node: ts.Node): boolean {
  const { fileName, text } = node.getSourceFile();
  const start = fileName.endsWith(".vue") ? text.indexOf("const __VLS_ctx") : -1;
  if (start < 0 || node.end <= start) return false;
  const end = text.indexOf("const __VLS_export", start);
  return end < 0 || node.end <= end;
}
