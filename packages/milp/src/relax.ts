import type { Context } from '@multiflow/multiterminal';
import { expand, type Incumbent } from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { proveLowerBound, proveUpperBound, roundDown, SLACK } from './certificates.js';
import { roundLengths } from './cut-rounding.js';
import { roundFlow } from './flow-rounding.js';
import { PathProgram, type Relaxation } from './path-program.js';
import { withModel } from './program.js';

/** Rounded labellings that are worth an expansion each. */
const EXPANDED = 3;

/** Generates columns until none is left or the program has reached what is known to bound it. */
function generateColumns(
  highs: Highs,
  best: Incumbent,
  context: Context,
): { relaxation?: Relaxation; converged: boolean } {
  return withModel(highs, (model) => {
    context.report('linear program', true);
    const program = new PathProgram(highs, model, best, context);
    let relaxation: Relaxation | undefined;
    for (let round = 1; !context.shouldStop(); round++) {
      context.report(`linear program, round ${round}`, true);
      const next = program.solve();
      if (!next) break;
      relaxation = next;
      if (relaxation.value >= best.flowValue + 1 - SLACK)
        context.offer({ paths: roundDown(best.instance.network, relaxation.paths) });
      const bound = context.goal === 'flow' ? best.upperBound.value : best.cutValue;
      if (context.isGoodEnough() || relaxation.value >= bound - SLACK) break;
      if (!program.grow(relaxation)) return { relaxation, converged: true };
    }
    return { relaxation, converged: false };
  });
}

/** Solves the linear program over paths, and takes from it both bounds, a flow in whole units and a cut. */
export function relax(highs: Highs, best: Incumbent, context: Context, wanted: 'all' | 'flow only' = 'all'): void {
  const { instance } = best;
  const { network } = instance;
  const { relaxation, converged } = generateColumns(highs, best, context);
  if (!relaxation || context.isGoodEnough()) return;
  // Undirected, Mader's sets already prove all that lengths could.
  const hasLengths = converged && !network.undirected && wanted === 'all';
  if (hasLengths) context.offer({ upperBound: proveUpperBound(instance, relaxation.lengths) });
  if (context.goal === 'cut' && relaxation.value > best.flowValue + SLACK) {
    context.offer({ lowerBound: proveLowerBound(network, relaxation.paths, relaxation.value) });
  }
  roundFlow(highs, best, context, relaxation);
  if (!hasLengths || context.isGoodEnough()) return;
  for (const labels of roundLengths(instance, relaxation.lengths).slice(0, EXPANDED)) {
    if (!context.isGoodEnough() && !context.shouldStop()) expand(best, context, labels);
  }
}
