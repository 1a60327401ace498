import assert from 'node:assert/strict';
import { createRandom } from '@multiflow/graph/internal';
import { decomposeFlow, MaxFlowSolver, maxFlow, minCut } from '@multiflow/maxflow';
import { describe, test } from 'vitest';
import { agree, below, exact, KINDS, randomEnds, randomNetwork } from './oracle.js';

function checkPaths(network, sources, sinks, { value, flows }, digits) {
  const left = Array.from(flows, (flow) => exact(Math.abs(flow), digits));
  let total = 0n;
  for (const { units, nodes, edges } of decomposeFlow(network, sources, sinks, flows)) {
    assert(units > 0 && sources.includes(nodes[0]) && sinks.includes(nodes.at(-1)));
    assert.equal(new Set(nodes).size, edges.length + 1);
    edges.forEach((e, i) => {
      const ends = [network.tail[e], network.head[e]];
      assert.deepEqual(nodes.slice(i, i + 2), flows[e] > 0 ? ends : ends.reverse());
      left[e] -= exact(units, digits);
      assert(left[e] >= 0n);
    });
    total += exact(units, digits);
  }
  assert.equal(total, exact(value, digits));
}

describe.each(KINDS)('with %s capacities', (_name, draw, digits) => {
  test('a cold solve gives the extreme cuts, a flow of their value, and its paths', () => {
    const random = createRandom(1);
    for (let round = 0; round < 1000; round++) {
      const network = randomNetwork(random, draw, round % 20 === 0 ? 200 : 14);
      const [sources, sinks] = randomEnds(random, network.nodeCount);
      agree(network, sources, sinks, digits, (cutSide) => {
        const result = maxFlow(network, sources, sinks, { cutSide });
        assert.deepEqual(minCut(network, sources, sinks, { cutSide }), result.cut);
        checkPaths(network, sources, sinks, result, digits);
        return result;
      });
    }
  });

  test('a warm solve does too, after any changes and after errors', () => {
    const random = createRandom(2);
    for (let round = 0; round < 120; round++) {
      const original = randomNetwork(random, draw, round % 10 === 0 ? 100 : 14);
      const network = { ...original, capacity: original.capacity.slice() };
      let [sources, sinks] = randomEnds(random, network.nodeCount);
      const solver = new MaxFlowSolver(original, sources, sinks);
      for (let step = 0; step < 20; step++) {
        agree(network, sources, sinks, digits, (side) => ({
          value: solver.solve(),
          flows: solver.flows(),
          cut: solver.cut(side),
        }));
        for (let changes = below(random, 6); changes > 0 && network.edgeCount > 0; changes--) {
          const e = below(random, network.edgeCount);
          network.capacity[e] = random() < 0.3 ? 0 : draw(random);
          solver.setCapacity(e, network.capacity[e]);
        }
        if (random() < 0.7) continue;
        [sources, sinks] = randomEnds(random, network.nodeCount);
        solver.setSources(sources).setSinks(sinks);
      }
    }
  });
});
