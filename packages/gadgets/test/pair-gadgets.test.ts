import { disjointPathsGadget, threeTerminalGadget, twoPairGadget, twoTerminalGadget } from '@multiflow/gadgets';
import { createNetwork } from '@multiflow/graph';
import { createRandom } from '@multiflow/graph/internal';
import { DirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import { bestCut, bestFlow, cutValue, flowValue, simplePaths, terminalPaths, tinyNetwork } from './brute-force.js';

/** Tiny mixed networks with two pairs, which in turn share no end, one, or both. */
function* cases(seed, count, shape = {}) {
  const random = createRandom(seed);
  for (let round = 0; round < count; round++) {
    const network = tinyNetwork(random, { edgeCount: 8, undirectedShare: 0.2, ...shape });
    yield {
      network,
      round,
      pairs: [
        [0, 1],
        [
          [2, 3],
          [2, 3],
          [1, 2],
          [1, 0],
        ][round % 4],
      ],
    };
  }
}

const solve = (gadget) => bestFlow(gadget.network, terminalPaths(gadget));

test('Theorem 1: two terminals keep the flow and the cut of two pairs', () => {
  for (const { network, pairs } of cases(1, 300, { limitedShare: 0.2 })) {
    const gadget = twoTerminalGadget(network, pairs);
    const before = simplePaths(network, pairs);
    const lifted = gadget.lift({ paths: solve(gadget), ...bestCut(gadget.network, terminalPaths(gadget)) });
    expect(flowValue(network, before, lifted.paths)).toBe(bestFlow(network, before).length);
    expect(cutValue(network, before, lifted)).toBe(bestCut(network, before).value);
    expect(lifted.routed[0] + lifted.routed[1]).toBe(lifted.paths.length);
    expect(lifted.cutPairs).toEqual([]);
  }
});

test('Theorem 1, conversely: two pairs keep the flow of two terminals', () => {
  for (const { network } of cases(2, 200)) {
    const gadget = twoPairGadget(network, [4, 2]);
    const before = terminalPaths({ network, terminals: [4, 2] });
    const { paths } = gadget.lift({ paths: bestFlow(gadget.network, simplePaths(gadget.network, gadget.pairs)) });
    expect(flowValue(network, before, paths)).toBe(bestFlow(network, before).length);
  }
});

test('Theorem 2: the optimum is the sum of the demands exactly when both can be routed', () => {
  const outcomes = new Set();
  for (const { network, pairs, round } of cases(3, 400, { edgeCount: 9 })) {
    const demands = [1 + (round % 3 === 0), 1];
    const before = simplePaths(network, pairs);
    const meetsDemands = (paths) =>
      pairs.every(([source], i) => paths.filter(({ nodes }) => nodes[0] === source).length === demands[i]);
    const routable = bestFlow(network, before, meetsDemands).length > 0;
    const gadget = threeTerminalGadget(network, pairs, { demands });
    const paths = solve(gadget);
    const lifted = gadget.lift({ paths, ...bestCut(gadget.network, terminalPaths(gadget)) });
    expect(paths.length === demands[0] + demands[1]).toBe(routable);
    expect(flowValue(network, before, lifted.paths)).toBe(lifted.routed[0] + lifted.routed[1]);
    if (routable) expect(lifted.routed).toEqual(demands);
    cutValue(
      network,
      simplePaths(
        network,
        pairs.filter((_, i) => !lifted.cutPairs.includes(i)),
      ),
      lifted,
    );
    // Only t1 can be lonely: nothing enters t2, and nothing leaves t3.
    expect(gadget.network.head).not.toContain(gadget.terminals[1]);
    expect(gadget.network.tail).not.toContain(gadget.terminals[2]);
    outcomes.add(routable);
  }
  expect(outcomes.size).toBe(2);
});

test('Theorem 2 does not keep the value: a path from the second source to the first sink counts, and is not lifted', () => {
  const gadget = threeTerminalGadget(
    createNetwork({ nodeCount: 4, tail: [2], head: [1] }),
    [
      [0, 1],
      [2, 3],
    ],
    { demands: [1, 1] },
  );
  expect(solve(gadget)).toHaveLength(1);
  expect(gadget.lift({ paths: solve(gadget) })).toMatchObject({ paths: [], routed: [0, 0] });
});

test.each([
  ['edges', 2],
  ['edges', 3],
  ['nodes', 2],
  ['nodes', 3],
])('two paths with disjoint %s exist exactly when the %i-terminal optimum is 2', (disjoint, terminalCount) => {
  const outcomes = new Set();
  for (const { network, pairs } of cases(4, 300, { edgeCount: 9 })) {
    const commonEnds = pairs[0].filter((node) => pairs[1].includes(node));
    const areDisjoint = (a, b) =>
      !a.edges.some((edge) => b.edges.includes(edge)) &&
      (disjoint === 'edges' || !a.nodes.some((node) => b.nodes.includes(node) && !commonEnds.includes(node)));
    const [first, second] = pairs.map((pair) => simplePaths(network, [pair]));
    const exist = first.some((a) => second.some((b) => areDisjoint(a, b)));
    const gadget = disjointPathsGadget(network, pairs, { disjoint, terminalCount });
    const paths = solve(gadget);
    expect(paths.length === 2).toBe(exist);
    outcomes.add(exist);
    if (!exist) continue;
    const [a, b] = gadget.lift({ paths }).paths;
    expect(first).toContainEqual(a);
    expect(second).toContainEqual(b);
    expect(areDisjoint(a, b)).toBe(true);
  }
  expect(outcomes.size).toBe(2);
});

test('bad pairs and options are refused by name', () => {
  const graph = new DirectedGraph();
  graph.mergeEdge('a', 'b');
  graph.mergeEdge('b', 'c');
  const pairs = [
    ['a', 'b'],
    ['b', 'c'],
  ];
  expect(() => twoTerminalGadget(graph, pairs.slice(1))).toThrow(/exactly two pairs/);
  expect(() => twoTerminalGadget(graph, [pairs[0], ['c', 'c']])).toThrow(/"c" is both .* pair 2/);
  expect(() => twoTerminalGadget(graph, [pairs[0], ['c', 'd']])).toThrow(/unknown sink "d"/);
  expect(() => twoTerminalGadget(graph, pairs, { demands: [1, -1] })).toThrow(/pair 2 .* negative/);
  expect(() => threeTerminalGadget(graph, pairs)).toThrow(/two demands/);
  expect(() => twoPairGadget(graph, ['a', 'b', 'c'])).toThrow(/there are 3/);
  expect(() => disjointPathsGadget(graph, pairs, { disjoint: 'arcs' })).toThrow(/"edges" or "nodes"/);
  expect(() => disjointPathsGadget(graph, pairs, { terminalCount: 4 })).toThrow(/2 or 3/);
});
