// How a union is written, in a message or in source text.

/** The union of types that are written as `texts`, each once. */
export function joinUnion(texts: Iterable<string>): string {
  const distinct = [...new Set(texts)];
  if (distinct.length <= 1) return distinct[0] ?? "never";
  return distinct.map((text) => (isFunctionOrConditional(text) ? `(${text})` : text)).join(" | ");
}

/** Whether a written type needs parentheses in a union. */
export function isFunctionOrConditional(text: string): boolean {
  // Only what stands outside all brackets counts.
  let outer = text.replace(/(["'`])(?:\\.|(?!\1).)*\1/g, "").replaceAll("=>", "→");
  for (
    let length;
    length !== outer.length;
    outer = outer.replace(/[([{<][^()[\]{}<>]*[)\]}>]/g, "")
  ) {
    length = outer.length;
  }
  return /→| extends /.test(outer);
}
