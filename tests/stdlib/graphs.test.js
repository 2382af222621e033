// The modules `bfs` and `dfs`.
import fc from "fast-check";
import { fixture, fromList, fromOption, million, range, toList } from "./support.js";

const graphs = await fixture("graphs");

/** A node that is in no pool. */
const stranger = -1;

function traverse(name, { edges, roots }, ...rest) {
  const events = [];
  const report = (kind) => (id) => void events.push(`${kind} ${id}`);
  const callbacks = name === "preorder" ? [report("first")] : [report("first"), report("second")];
  const outcome = graphs[name](edges.map(toList), toList(roots), ...callbacks, ...rest);
  const unfinished = fromOption(outcome.unfinished);
  return { events, owners: outcome.owners, unfinished: unfinished && fromList(unfinished) };
}

function breadthFirstModel({ edges, roots }) {
  const [events, waiting, owners] = [[], [], edges.map(() => "old")];
  const discover = (id) => {
    if (owners[id] !== "old") return;
    owners[id] = "new";
    events.push(`first ${id}`);
    waiting.push(id);
  };
  roots.forEach(discover);
  for (const id of waiting) {
    events.push(`second ${id}`);
    edges[id].forEach(discover);
  }
  return { events, owners };
}

function depthFirstModel({ edges, roots }, detect) {
  const [events, path, owners] = [[], [], edges.map(() => "old")];
  const stopsAt = (id) => {
    if (owners[id] !== "old") return detect && path.length > 0 && owners[id] !== "new";
    owners[id] = "none";
    events.push(`first ${id}`);
    path.push(id);
    if (edges[id].some(stopsAt)) return true;
    owners[path.pop()] = "new";
    events.push(`second ${id}`);
    return false;
  };
  return { events, owners, unfinished: roots.some(stopsAt) ? path : undefined };
}

function preorderModel(graph) {
  const { events, owners } = depthFirstModel(graph, false);
  return { events: events.filter((event) => event.startsWith("first")), owners };
}

const anyGraph = fc.integer({ min: 1, max: 12 }).chain((size) => {
  const nodes = fc.array(fc.integer({ min: stranger, max: size - 1 }), { maxLength: 3 });
  return fc.record({ edges: fc.array(nodes, { minLength: size, maxLength: size }), roots: nodes });
});

test.each([
  ["breadth_first", [], breadthFirstModel],
  ["preorder", [], preorderModel],
  ["prepostorder", [false], depthFirstModel],
  ["prepostorder", [true], depthFirstModel],
])("%s %j agrees with the textbook algorithm", (name, rest, model) => {
  const agrees = (graph) => expect(traverse(name, graph, ...rest)).toEqual(model(graph, ...rest));
  fc.assert(fc.property(anyGraph, agrees), { seed: 1, numRuns: 500 });
});

describe("on a cycle of a million nodes", () => {
  const edges = range(million).map((id) => toList([(id + 1) % million]));
  const ignore = () => {};

  test.each(["breadth_first", "preorder"])("%s visits them all", (name) => {
    expect(new Set(graphs[name](edges, toList([0]), ignore, ignore).owners)).toEqual(new Set(["new"]));
  });

  test("prepostorder finds the cycle", () => {
    const cycle = fromList(
      fromOption(graphs.prepostorder(edges, toList([0]), ignore, ignore, true).unfinished),
    );
    expect([cycle.length, cycle[0], cycle.at(-1)]).toEqual([million, 0, million - 1]);
  });
});
