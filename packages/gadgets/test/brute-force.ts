// Exhaustive oracles for tiny networks, which share no code with the gadgets or the solvers.
import { createNetwork } from '@multiflow/graph';
import { expect } from 'vitest';

export const upTo = (count) => Array.from({ length: count }, (_, i) => i);
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const allPairs = (terminals) => terminals.flatMap((s) => terminals.filter((t) => t !== s).map((t) => [s, t]));

export function tinyNetwork(random, { nodeCount = 5, edgeCount = 6, undirectedShare = 0, limitedShare = 0 } = {}) {
  const below = (bound) => Math.floor(random() * bound);
  const each = (make) => upTo(edgeCount).map(make);
  return createNetwork({
    nodeCount,
    tail: each(() => below(nodeCount)),
    head: each(() => below(nodeCount)),
    capacity: each(() => [0, 1, 1, 1, 2, 2][below(6)]),
    undirected: each(() => random() < undirectedShare),
    nodeCapacity: upTo(nodeCount).map(() => (random() < limitedShare ? below(3) : Infinity)),
  });
}

/** Every simple path that joins a pair and has none of `avoided` inside. */
export function simplePaths(network, pairs, avoided = []) {
  const found = [];
  const grow = (nodes, edges, end) => {
    const at = nodes.at(-1);
    if (at === end) return found.push({ units: 1, nodes, edges });
    if (edges.length > 0 && avoided.includes(at)) return;
    for (let e = 0; e < network.edgeCount; e++) {
      const backwards = network.undirected?.[e] && network.head[e] === at;
      const next = network.tail[e] === at ? network.head[e] : backwards ? network.tail[e] : at;
      if (!nodes.includes(next)) grow([...nodes, next], [...edges, e], end);
    }
  };
  for (const [start, end] of pairs) grow([start], [], end);
  return found;
}

export const terminalPaths = ({ network, terminals }) => simplePaths(network, allPairs(terminals), terminals);

/** Edges and nodes as one list of resources: the edges first. */
const limits = (network) => [
  ...network.capacity,
  ...upTo(network.nodeCount).map((v) => network.nodeCapacity?.[v] ?? Infinity),
];
const uses = (network, path) => [...path.edges, ...path.nodes.map((v) => network.edgeCount + v)];

/** The largest packing of the paths, one unit each, that `accept` allows. */
export function bestFlow(network, paths, accept = (_chosen) => true) {
  const left = limits(network);
  const needs = paths.map((path) => uses(network, path));
  const chosen = [];
  let best = [];
  const pack = (from) => {
    if (chosen.length > best.length && accept(chosen)) best = [...chosen];
    for (let i = from; i < paths.length; i++) {
      if (needs[i].some((resource) => left[resource] < 1)) continue;
      for (const resource of needs[i]) left[resource]--;
      chosen.push(paths[i]);
      pack(i);
      chosen.pop();
      for (const resource of needs[i]) left[resource]++;
    }
  };
  pack(0);
  return best;
}

/** The cheapest edges and nodes that meet every path. */
export function bestCut(network, paths) {
  const cost = limits(network);
  const needs = paths.map((path) => uses(network, path));
  let best = { value: Infinity, chosen: [] };
  const hit = (chosen, value, spared) => {
    if (value >= best.value) return;
    const open = needs.find((need) => !need.some((resource) => chosen.includes(resource)));
    if (!open) best = { value, chosen };
    open?.forEach((resource, i) => {
      if (!spared.includes(resource))
        hit([...chosen, resource], value + cost[resource], [...spared, ...open.slice(0, i)]);
    });
  };
  hit([], 0, []);
  const cut = best.chosen.filter((resource) => resource < network.edgeCount);
  const cutNodes = best.chosen.map((resource) => resource - network.edgeCount).filter((node) => node >= 0);
  return { value: best.value, cut, cutNodes };
}

/** Checks that the paths are among those allowed and fit the capacities; gives their units. */
export function flowValue(network, allowed, paths) {
  const left = limits(network);
  for (const path of paths) {
    expect(allowed).toContainEqual({ ...path, units: 1 });
    for (const resource of uses(network, path)) left[resource] -= path.units;
  }
  expect(Math.min(...left)).toBeGreaterThanOrEqual(0);
  return sum(paths.map((path) => path.units));
}

/** Checks that the cut meets every path; gives its cost. */
export function cutValue(network, paths, { cut, cutNodes }) {
  const chosen = uses(network, { edges: cut, nodes: cutNodes });
  expect(paths.filter((path) => !uses(network, path).some((resource) => chosen.includes(resource)))).toEqual([]);
  return sum(chosen.map((resource) => limits(network)[resource]));
}
