/**
 * Tarjan's algorithm: gives the groups of nodes that depend on each other, each after all that it
 * depends on. It is lazy: a node is asked for its next dependency only once the last one's group
 * has been given. It does not recurse, as a call chain can be thousands deep.
 */
export function* dependencyGroups<Node>(
  roots: Iterable<Node>,
  dependenciesOf: (node: Node) => Iterator<Node>,
): Generator<Node[]> {
  /** Where a node stands in `open`, or Infinity once its group has been given. */
  const places = new Map<Node, number>();
  const open: Node[] = [];
  const path: { place: number; lowest: number; rest: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    path.push({ place, lowest: place, rest: dependenciesOf(node) });
  };

  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.rest.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else step.lowest = Math.min(step.lowest, place);
        continue;
      }
      path.pop();
      const dependent = path.at(-1);
      if (dependent && step.lowest < step.place) {
        dependent.lowest = Math.min(dependent.lowest, step.lowest);
        continue;
      }
      const group = open.splice(step.place).reverse();
      for (const node of group) places.set(node, Infinity);
      yield group;
    }
  }
}
