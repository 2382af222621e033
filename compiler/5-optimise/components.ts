/** The strongly connected components of a graph, each after those it leads to (Tarjan's algorithm). */
export function components<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Node[][] {
  const result: Node[][] = [];
  const stack: Node[] = [];
  /** A node's place on the stack, or infinity once it is in a component. */
  const places = new Map<Node, number>();

  function visit(node: Node): number {
    const known = places.get(node);
    if (known !== undefined) return known;
    const place = stack.push(node) - 1;
    places.set(node, place);
    let lowest = place;
    for (const next of successors(node)) lowest = Math.min(lowest, visit(next));
    if (lowest < place) return lowest;
    const component = stack.splice(place);
    for (const member of component) places.set(member, Infinity);
    result.push(component);
    return Infinity;
  }

  for (const node of nodes) visit(node);
  return result;
}
