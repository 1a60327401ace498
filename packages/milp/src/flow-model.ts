import type { Context } from '@multiflow/multiterminal';
import { commonDivisor, type Incumbent, Routing, solveSplit } from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { type Commodity, commoditiesOf } from './commodities.js';
import { fitsInMemory, LARGEST_WHOLE, Program, SOLVER_PROOF, warnOfRange } from './program.js';

/** A commodity's variable for each arc, or -1: arc 2e runs along edge e, and 2e + 1 against an undirected one. */
type Variables = Int32Array;

/** The incumbent's flow as a value for each variable. Each path goes to the first commodity that serves it. */
function startFrom(best: Incumbent, commodities: Commodity[], variables: Variables[], count: number): Float64Array {
  const { tail, undirected } = best.instance.network;
  const start = new Float64Array(count);
  for (const { units, nodes, edges } of best.paths) {
    const [from, to] = [nodes[0], nodes[edges.length]];
    const index = commodities.findIndex(
      ({ sends, receives }) => (sends[from] && receives[to]) || (undirected && sends[to] && receives[from]),
    );
    const forwards = commodities[index].sends[from] === 1;
    edges.forEach((e, i) => {
      start[variables[index][2 * e + ((tail[e] === nodes[i]) === forwards ? 0 : 1)]] += units;
    });
  }
  return start;
}

/**
 * The exact model for the flow: whole flows for about log k commodities that share the capacities.
 *
 * Dividing the capacities by their common divisor can lower a whole flow, so it is done only for numbers too large for
 * the solver, and then proves nothing; except undirected with even capacities, where the optimum is the fractional one.
 */
export function solveFlowModel(highs: Highs, best: Incumbent, context: Context): void {
  const { instance } = best;
  const { network } = instance;
  const { nodeCount, edgeCount, tail, head, capacity, undirected } = network;
  const commodities = commoditiesOf(instance);
  if (!fitsInMemory((undirected ? 6 : 3) * edgeCount * commodities.length, context)) return;
  const divisor = commonDivisor(network);
  const ceiling = best.upperBound.value;
  const exactScale = undirected && divisor % 2 === 0 ? divisor / 2 : 1;
  const isExact = ceiling / exactScale <= LARGEST_WHOLE;
  const scale = isExact ? exactScale : divisor * Math.ceil(ceiling / divisor / LARGEST_WHOLE);
  const limitOf = (e: number): number => Math.floor(Math.min(capacity[e], ceiling) / scale);

  const program = new Program();
  const sharing: number[][] = Array.from({ length: edgeCount }, () => []);
  const variables = commodities.map(({ sends, receives, mayUse }): Variables => {
    const variableOf = new Int32Array(2 * edgeCount).fill(-1);
    const [leaving, entering] = [0, 1].map(() => Array.from({ length: nodeCount }, (): number[] => []));
    for (let arc = 0; arc < 2 * edgeCount; arc += undirected ? 1 : 2) {
      const e = arc >> 1;
      const [u, v] = arc & 1 ? [head[e], tail[e]] : [tail[e], head[e]];
      if (capacity[e] === 0 || !mayUse(u, v)) continue;
      variableOf[arc] = program.addVariable(-sends[u], limitOf(e), true);
      for (const list of [sharing[e], leaving[u], entering[v]]) list.push(variableOf[arc]);
    }
    for (let v = 0; v < nodeCount; v++) {
      if (!sends[v] && !receives[v] && leaving[v].length + entering[v].length > 0)
        program.addRow(0, 0, leaving[v], entering[v]);
    }
    return variableOf;
  });
  sharing.forEach((shared, e) => {
    if (shared.length > 1) program.addRow(-Infinity, limitOf(e), shared);
  });

  program.solve(highs, context, {
    stage: 'branch and bound',
    start:
      scale === 1 && best.flowValue > 0 ? startFrom(best, commodities, variables, program.variableCount) : undefined,
    onSolution(values: Float64Array): void {
      // Each commodity's arc flows serve as capacities for a max flow of our own, which makes them exact paths.
      const routing = new Routing(instance);
      commodities.forEach((commodity, i) => {
        const units = (arc: number): number => scale * Math.max(0, Math.round(values[variables[i][arc]] ?? 0));
        const allowed = routing.spare.map((spare, e) => Math.min(spare, units(2 * e) + units(2 * e + 1)));
        for (const path of solveSplit({ ...network, capacity: allowed }, commodity).paths) routing.add(path);
      });
      context.offer({ paths: routing.snapshot() });
    },
    onBound(bound: number): void {
      if (isExact) context.offer({ upperBound: { value: 0 - bound * scale, proof: SOLVER_PROOF } });
    },
  });
  warnOfRange(!isExact, context);
}
