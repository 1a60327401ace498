import { createRequire } from 'node:module';
import { disjointPathsGadget, gridInstance, randomInstance, streetsInstance } from '@multiflow/gadgets';
import { createNetwork } from '@multiflow/graph';
import { createRandom } from '@multiflow/graph/internal';
import { loadHighs } from '@multiflow/milp';
import { algorithms, maxMultiflow, minMultiwayCut, verify } from '@multiflow/multiterminal';
import { checkConformance } from '@multiflow/multiterminal/testing';
import { describe, expect, test } from 'vitest';
import { Incumbent } from '../../multiterminal/src/run/incumbent.js';
import { bruteForce } from '../../multiterminal/src/testing/brute-force.js';
import { smallInstance } from '../../multiterminal/src/testing/instances.js';
import { createBackend } from '../src/backend.js';
import { relax } from '../src/relax.js';
import { relaxInWindows } from '../src/windows.js';

const backend = await loadHighs();
const highs = await createRequire(import.meta.url)('highs')();
const solvers = { flow: maxMultiflow, cut: minMultiwayCut };
const solve = (goal, { network, terminals }, options?) => solvers[goal](network, terminals, { backend, ...options });
const range = (goal, { flow, cut }) => (goal === 'flow' ? [flow.value, flow.upperBound] : [cut.lowerBound, cut.value]);

/** One stage as an algorithm of its own, so that each of its offers is verified. */
const alone = (stage) => ({
  name: 'stage',
  summary: '',
  takesUndirected: true,
  guarantee: () => ({}),
  solve(instance, context) {
    const best = new Incumbent(instance);
    const offer = (solution) => {
      best.offer(solution);
      context.offer(solution);
    };
    stage(highs, best, { ...context, offer });
    return {};
  },
});

/** Two terminals around a random core: the kind on which the linear program is often fractional. */
function crossing(seed) {
  const random = createRandom(seed);
  const core = () => 2 + Math.floor(random() * 14);
  const arcs = [
    [0, core()],
    [core(), 0],
    [1, core()],
    [core(), 1],
    ...Array.from({ length: 26 }, () => [core(), core()]),
  ];
  const capacity = arcs.map((_, e) => (e < 4 ? 3 : 1 + Math.floor(random() * 2)));
  return {
    terminals: [0, 1],
    network: createNetwork({ nodeCount: 16, tail: arcs.map(([u]) => u), head: arcs.map(([, v]) => v), capacity }),
  };
}

describe.each(['flow', 'cut'])('the %s', (goal) => {
  test.each(['milp', 'auto'])('of %s is proven, and is the optimum of brute force', (algorithm) => {
    const instances = Array.from({ length: 240 }, (_, seed) => (seed % 3 ? smallInstance(seed) : crossing(seed)));
    for (const instance of instances) {
      const optimum = bruteForce(instance)[goal];
      const result = solve(goal, instance, { algorithm });
      expect([...range(goal, result), result.warnings]).toEqual([optimum, optimum, []]);
    }
  });

  test('of auto and of the exact model alone agree beyond brute force', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const options = { seed, terminalCount: 3 + (seed % 4), maxCapacity: 1 + (seed % 7), undirected: seed % 3 === 0 };
      const instance =
        seed % 2
          ? gridInstance({ ...options, width: 6 })
          : randomInstance({ ...options, nodeCount: 30, edgeCount: 80 });
      const [low, high] = range(goal, solve(goal, instance, { algorithm: 'milp' }));
      expect([low, ...range(goal, solve(goal, instance))]).toEqual([high, high, high]);
    }
  });

  test('from the linear program alone, started cold, has bounds that verify', () => {
    for (let seed = 0; seed < 120; seed++) {
      const instance = seed % 2 ? smallInstance(seed) : crossing(seed);
      const [low, high] = range(goal, solve(goal, instance, { algorithm: alone(relax) }));
      const optimum = bruteForce(instance)[goal];
      expect(low).toBeLessThanOrEqual(optimum);
      expect(high).toBeGreaterThanOrEqual(optimum);
    }
  });
});

test.each(['milp', 'auto'])('%s conforms with the back end', (name) => {
  const algorithm = algorithms.find((each) => each.name === name);
  expect(checkConformance(algorithm, { backend, runs: 80 }).instances).toBe(80);
});

/** Terminals 0, 1, 2 on a ring of three limited arcs, of which each path takes two: 1.5 units fit, and the cut is 2. */
function ring(units) {
  const [tail, head] = [
    [3, 4, 5, 6, 7, 8, 0, 1, 2, 6, 7, 8],
    [6, 7, 8, 4, 5, 3, 3, 4, 5, 0, 1, 2],
  ];
  return {
    terminals: [0, 1, 2],
    network: createNetwork({ nodeCount: 9, tail, head, capacity: tail.map((_, e) => (e < 3 ? units : Infinity)) }),
  };
}

test.each([
  [1, 1, 2],
  [2, 3, 4],
  [7, 10, 14],
  [1e10, 1.5e10, 2e10],
])('on the ring of capacity %i, lengths prove the flow and a fractional flow the cut', (units, flow, cut) => {
  const instance = ring(units);
  const [most, least] = [solve('flow', instance), solve('cut', instance)];
  expect(most.flow).toMatchObject({ value: flow, upperBound: flow, proof: { kind: 'lengths' } });
  expect(least.cut).toMatchObject({ value: cut, lowerBound: cut, proof: { kind: 'fractional-flow' } });
  expect(verify(instance.network, instance.terminals, most).flow).toEqual({ optimal: true, bound: 'checked' });
  expect(verify(instance.network, instance.terminals, least).cut).toEqual({ optimal: true, bound: 'checked' });
  // Dividing by the capacities' common divisor would lose the half units.
  expect(solve('flow', instance, { algorithm: 'milp' }).flow.upperBound).toBeGreaterThanOrEqual(flow);
});

test("a bound from branch and bound is marked as the solver's word", () => {
  const instance = ring(1);
  const result = solve('flow', instance, { algorithm: 'milp' });
  expect(verify(instance.network, instance.terminals, result).flow).toEqual({ optimal: true, bound: 'trusted' });
});

test.each([2, 3])('P2 through the gadget with %i terminals agrees with trying every pair of paths', (terminalCount) => {
  const answers = new Set();
  for (let seed = 1; seed <= 60; seed++) {
    const { network } = randomInstance({ seed, nodeCount: 7, edgeCount: 12 });
    const pathsFrom = (node, end, used) =>
      node === end
        ? [used]
        : [...network.tail.keys()]
            .filter((e) => network.tail[e] === node && !used.includes(e))
            .flatMap((e) => pathsFrom(network.head[e], end, [...used, e]));
    const exists = pathsFrom(0, 1, []).some((first) => pathsFrom(2, 3, first).length > 0);
    const gadget = disjointPathsGadget(
      network,
      [
        [0, 1],
        [2, 3],
      ],
      { terminalCount },
    );
    expect(solve('flow', gadget).flow.value === 2).toBe(exists);
    answers.add(exists);
  }
  expect(answers.size).toBe(2);
});

test('windows alone raise a flow to near the optimum', () => {
  const instance = streetsInstance({ edgeCount: 3000, terminalCount: 12 });
  const { flow } = solve('flow', instance, { algorithm: alone(relaxInWindows) });
  expect(flow.value).toBeGreaterThan(0.99 * solve('flow', instance).flow.upperBound);
});

test('a failing HiGHS leaves the best answer and a warning, and is replaced', async () => {
  const broken = {
    ...highs,
    createModel: () => {
      throw new WebAssembly.RuntimeError('Aborted(OOM)');
    },
  };
  const flaky = createBackend(broken, async () => highs);
  const instance = gridInstance({ width: 6, terminalCount: 5, undirected: true });
  const first = solve('cut', instance, { backend: flaky });
  expect(first.warnings).toEqual([expect.stringMatching(/HiGHS ran out of memory/)]);
  expect(first.cut.lowerBound).toBeLessThan(first.cut.value);
  await Promise.resolve();
  const second = solve('cut', instance, { backend: flaky });
  expect([second.warnings, second.cut.lowerBound]).toEqual([[], second.cut.value]);
});

test("an error in the caller's onProgress is the caller's, not a warning", () => {
  const instance = gridInstance({ width: 6, terminalCount: 5, undirected: true });
  const onProgress = ({ stage }) => {
    if (stage === 'branch and bound') throw new Error('mine');
  };
  expect(() => solve('cut', instance, { onProgress })).toThrow('mine');
});
