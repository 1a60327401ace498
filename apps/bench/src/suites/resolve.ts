import { createRandom } from '@multiflow/graph/internal';
import { MaxFlowSolver, maxFlow } from '@multiflow/maxflow';
import { LARGE_FAMILIES } from '../families.js';
import { chooseProblems } from '../files.js';
import { checkAgreement, median, repeat, timed } from '../measure.js';
import type { Settings, Suite } from '../suite.js';
import { milliseconds, ratio, startTable } from '../table.js';

const CHANGED_ARCS = 10;
const RESOLVES_PER_RUN = 40;

function run(settings: Settings): void {
  console.log(`Each re-solve follows new capacities, from 0 to twice the first, on ${CHANGED_ARCS} arcs.\n`);
  const printRow = startTable(
    'Problem',
    'Arcs changed',
    'Cold solve',
    'Median re-solve',
    'Mean re-solve',
    'Mean of cold',
  );
  for (const [name, { network, source, sink }] of chooseProblems(settings, LARGE_FAMILIES)) {
    for (const where of ['anywhere', 'in the cut']) {
      const random = createRandom(4);
      const draw = (count: number): number => Math.floor(random() * count);
      const solver = new MaxFlowSolver(network, source, sink);
      const cut = solver.cut().edges;
      const pick = (): number => (where === 'anywhere' ? draw(network.edgeCount) : cut[draw(cut.length)]);
      if (pick() === undefined || network.edgeCount === 0) continue;
      const capacity = network.capacity.slice();
      const resolveOnce = (): number => {
        const edges = repeat(CHANGED_ARCS, pick);
        for (const e of edges) capacity[e] = draw(2 * network.capacity[e] + 1);
        return timed(() => {
          for (const e of edges) solver.setCapacity(e, capacity[e]);
          solver.solve();
        }).ms;
      };
      const warm: number[] = [];
      const cold = repeat(settings.runs, () => {
        warm.push(...repeat(RESOLVES_PER_RUN, resolveOnce));
        const { result, ms } = timed(() => maxFlow({ ...network, capacity }, source, sink).value);
        checkAgreement(name, { cold: result, warm: solver.solve() });
        return ms;
      });
      const mean = warm.reduce((sum, ms) => sum + ms) / warm.length;
      const times = [median(cold), median(warm), mean].map(milliseconds);
      printRow(name, where, ...times, `${ratio((100 * mean) / median(cold))}%`);
    }
  }
}

export const resolve: Suite = {
  name: 'resolve',
  summary: 'MaxFlowSolver after a small change, against a cold solve',
  takesFiles: true,
  run,
};
