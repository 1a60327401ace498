import type { Context } from '@multiflow/multiterminal';
import {
  adjacencyOf,
  BOTTOM,
  commonDivisor,
  cutOfLabels,
  flagsOf,
  type Incumbent,
  indicesWhere,
  labelsOfCut,
  reachLabels,
  spareCapacity,
} from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { commoditiesOf } from './commodities.js';
import { EXACT_BOUNDS, fitsInMemory, Program, SOLVER_PROOF, warnOfRange } from './program.js';

/**
 * The exact model for a directed cut: a 0/1 variable for each edge, and for each of about log k commodities a
 * potential on the nodes that is 1 at the senders, 0 at the receivers, and falls only across the cut.
 *
 * A cut costs at least the flow plus what the flow leaves spare on its edges, so an edge with more to spare than the
 * gap is in no optimal cut, and gets no variable.
 */
export function solveCutModel(highs: Highs, best: Incumbent, context: Context): void {
  const { instance } = best;
  const { network, terminals } = instance;
  const { nodeCount, edgeCount, tail, head, capacity } = network;
  const commodities = commoditiesOf(instance);
  if (!fitsInMemory(3 * edgeCount * commodities.length, context)) return;
  const divisor = commonDivisor(network);
  const spare = spareCapacity(network, best.paths);
  const isTerminal = flagsOf(terminals, nodeCount);
  const isInCut = flagsOf(best.cut, edgeCount);

  const program = new Program();
  const start: number[] = [];
  const edges = indicesWhere(edgeCount, (e) => capacity[e] > 0 && tail[e] !== head[e]);
  const variableOf = new Int32Array(edgeCount).fill(-1);
  for (const e of edges) {
    if (spare[e] > best.cutValue - best.flowValue) continue;
    variableOf[e] = program.addVariable(capacity[e] / divisor, 1, true);
    start.push(isInCut[e]);
  }
  for (const { senders, mayUse } of commodities) {
    const potentials = program.variableCount;
    const reached = reachLabels({ network, terminals: senders }, adjacencyOf(network), isInCut);
    for (let v = 0; v < nodeCount; v++) {
      program.addVariable(0, isTerminal[v] ? 0 : 1, false);
      start.push(isTerminal[v] || reached[v] === BOTTOM ? 0 : 1);
    }
    for (const e of edges) {
      const [u, v] = [tail[e], head[e]];
      // cut(e) + p(v) − p(u) ≥ 0. A terminal's variable is 0, so a sender's potential of 1 goes to the right side.
      if (mayUse(u, v))
        program.addRow(
          isTerminal[u],
          Infinity,
          variableOf[e] < 0 ? [potentials + v] : [potentials + v, variableOf[e]],
          [potentials + u],
        );
    }
  }

  program.solve(highs, context, {
    stage: 'branch and bound',
    start: new Float64Array(start),
    onSolution(values: Float64Array): void {
      // Labels always give a true cut, whatever the solver returned.
      context.offer({
        cut: cutOfLabels(
          network,
          labelsOfCut(
            instance,
            edges.filter((e) => values[variableOf[e]] > 0.5),
          ),
        ),
      });
    },
    onBound(bound: number): void {
      context.offer({ lowerBound: { value: bound * divisor, proof: SOLVER_PROOF } });
    },
  });
  warnOfRange(best.cutValue / divisor > EXACT_BOUNDS, context);
}
