// Shows a function beside what it compiles to.

/** The lines of a top-level function, in source that is indented as usual. */
export function functionIn(source: string, name: string): string[] {
  const found = new RegExp(`^.*function ${name}\\([^]*?^}`, "m").exec(source);
  if (!found) throw new Error(`There is no function ${name} to show.`);
  return found[0].split(/\r?\n/);
}

/** Two columns, or one above the other where they are wider than `room`. */
export function sideBySide(left: string[], right: string[], room: number): string {
  const width = Math.max(...left.map((line) => line.length));
  const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
    `${(left[row] ?? "").padEnd(width)} │ ${right[row] ?? ""}`.trimEnd(),
  );
  return (rows.every((row) => row.length <= room) ? rows : [...left, "", ...right]).join("\n");
}
