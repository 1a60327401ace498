import { directedGadget, nodeCapacityGadget } from '@multiflow/gadgets';
import { createNetwork } from '@multiflow/graph';
import { createRandom } from '@multiflow/graph/internal';
import { UndirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import {
  bestCut,
  bestFlow,
  cutValue,
  flowValue,
  simplePaths,
  terminalPaths,
  tinyNetwork,
  upTo,
} from './brute-force.js';

test.each([
  ['directedGadget', directedGadget, 0.2],
  ['nodeCapacityGadget', nodeCapacityGadget, 0.6],
])('%s keeps both optima, and lifts optimal solutions to optimal ones', (_name, makeGadget, limitedShare) => {
  const random = createRandom(1);
  let routed = 0;
  for (let round = 0; round < 400; round++) {
    const network = tinyNetwork(random, { undirectedShare: 0.4, limitedShare });
    const terminals = [3, 0, 1].slice(0, 2 + (round % 2));
    const gadget = makeGadget(network, terminals);
    expect(gadget.network.undirected).toBeUndefined();
    expect(gadget.terminals).toEqual(terminals);
    if (makeGadget === nodeCapacityGadget) expect(gadget.network.nodeCapacity).toBeUndefined();

    const [before, after] = [terminalPaths({ network, terminals }), terminalPaths(gadget)];
    const [paths, cut] = [bestFlow(gadget.network, after), bestCut(gadget.network, after)];
    expect(paths.length).toBe(bestFlow(network, before).length);
    expect(cut.value).toBe(bestCut(network, before).value);
    const lifted = gadget.lift({ paths, ...cut });
    expect(flowValue(network, before, lifted.paths)).toBe(paths.length);
    expect(cutValue(network, before, lifted)).toBe(cut.value);
    routed += paths.length;
  }
  expect(routed).toBeGreaterThan(300);
});

test('nodeCapacityGadget serves a max flow with several sources and sinks', () => {
  const random = createRandom(2);
  const pairs = [0, 1].flatMap((source) => [2, 3].map((sink) => [source, sink]));
  for (let round = 0; round < 300; round++) {
    const network = tinyNetwork(random, { edgeCount: 7, undirectedShare: 0.2, limitedShare: 0.7 });
    const gadget = nodeCapacityGadget(network, [0, 1, 2, 3], { sinks: [2, 3] });
    const before = simplePaths(network, pairs, [0, 1, 2, 3]);
    const after = simplePaths(gadget.network, pairs);
    const lifted = gadget.lift({ paths: bestFlow(gadget.network, after), ...bestCut(gadget.network, after) });
    const optimum = bestFlow(network, before).length;
    expect(flowValue(network, before, lifted.paths)).toBe(optimum);
    expect(cutValue(network, before, lifted)).toBe(optimum);
  }
});

test('a graph gets its own keys back, and new keys avoid them', () => {
  const graph = new UndirectedGraph();
  graph.mergeEdgeWithKey('road', '~x0', '~~y0', { capacity: 4 });
  const gadget = directedGadget(graph, ['~~y0', '~x0']);
  expect(new Set(gadget.network.nodeKeys).size).toBe(4);
  expect([...gadget.network.capacity]).toEqual([4, 4, 4, 4, 4]);
  expect([...gadget.nodeOrigin]).toEqual([0, 1, -1, -1]);
  expect(gadget.lift({ paths: terminalPaths(gadget).slice(0, 1), cut: [0, 1, 4] })).toEqual({
    paths: [{ units: 1, nodes: ['~~y0', '~x0'], edges: ['road'] }],
    cut: ['road'],
    cutNodes: [],
  });
  expect(() => gadget.lift({ cut: [5] })).toThrow(/no edge 5/);
});

test('an undirected loop, and a terminal with arcs on one side only, make no cycle', () => {
  const network = createNetwork({ nodeCount: 2, tail: [0, 0], head: [0, 1], undirected: [1, 0], nodeCapacity: [1, 1] });
  const { tail, head, nodeCount } = nodeCapacityGadget(network, [0, 1]).network;
  expect(nodeCount).toBe(4);
  expect([...tail].map((from, arc) => `${from}>${head[arc]}`)).toEqual(['0>0', '2>3', '0>2', '3>1']);
});

test('a long path lifts without recursion, and no keys are built for numbered nodes', () => {
  const count = 200_000;
  const tail = upTo(count);
  const network = createNetwork({ nodeCount: count + 1, tail, head: tail.map((v) => v + 1), undirected: true });
  const gadget = directedGadget(network, [0, count]);
  expect(gadget.network.nodeKeys).toBeUndefined();
  const nodes = [0, ...tail.flatMap((e) => [count + 1 + 2 * e, count + 2 + 2 * e, e + 1])];
  const edges = tail.flatMap((e) => [count + 4 * e, e, count + 4 * e + 3]);
  expect(gadget.lift({ paths: [{ units: 1, nodes, edges }] }).paths[0].edges).toEqual(tail);
});
