/** Whether React takes a function of this name for a hook: `use`, `useState` or `use3D`. */
export function isHookName(name: string | undefined): boolean {
  return /^use($|[A-Z\d])/.test(name ?? "");
}
