import type { Backend, Context, Solution } from '@multiflow/multiterminal';
import { EDGES_FOR_BACKEND, Incumbent, type Instance } from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { solveCutModel } from './cut-model.js';
import { solveFlowModel } from './flow-model.js';
import { SOLVER_PROOF } from './program.js';
import { relax } from './relax.js';
import { solveSimplexEmbedding } from './simplex-embedding.js';
import { relaxInWindows } from './windows.js';

type Stage = (highs: Highs, best: Incumbent, context: Context) => void;

/** Beyond `EDGES_FOR_BACKEND` the linear program is first solved in windows; with more edges than this, only so. */
const WHOLE_UP_TO = 300_000;

function exactModel({ network }: Instance, { goal }: Context): Stage {
  if (goal === 'flow') return solveFlowModel;
  return network.undirected ? solveSimplexEmbedding : solveCutModel;
}

function stagesFor(instance: Instance, context: Context): Stage[] {
  const { edgeCount, undirected } = instance.network;
  // Undirected, the fractional flow is at most half a unit a terminal above the whole one, and seldom near the cut.
  if (undirected && context.goal === 'cut') return [exactModel(instance, context)];
  return [
    ...(edgeCount > EDGES_FOR_BACKEND ? [relaxInWindows] : []),
    ...(edgeCount <= WHOLE_UP_TO ? [relax] : []),
    exactModel(instance, context),
  ];
}

/** The back end on a loaded HiGHS. One that has failed may be broken for good, so `reload` is asked for another. */
export function createBackend(loaded: Highs, reload: () => Promise<Highs>): Backend {
  let highs = loaded;
  const run = (stages: Stage[], instance: Instance, start: Solution, outer: Context): void => {
    const best = new Incumbent(instance);
    best.offer(start);
    outer.offer({ cut: best.cut });
    /** An error of the caller's, from `onProgress` say, on its way through the stages. */
    let callerError: { cause: unknown } | undefined;
    const guard = (call: () => void): void => {
      try {
        call();
      } catch (cause) {
        callerError = { cause };
        throw cause;
      }
    };
    const context: Context = {
      ...outer,
      isGoodEnough: () => best.isOptimal(outer.goal) || outer.isGoodEnough(),
      report: (stage, blocking) => guard(() => outer.report(stage, blocking)),
      offer(solution: Solution): void {
        best.offer(solution);
        guard(() => outer.offer(solution));
      },
    };
    for (const stage of stages) {
      if (context.isGoodEnough() || context.shouldStop()) return;
      try {
        stage(highs, best, context);
      } catch (error) {
        if (callerError) throw callerError.cause;
        const cause =
          error instanceof WebAssembly.RuntimeError
            ? 'ran out of memory or crashed'
            : `failed (${error instanceof Error ? error.message : error})`;
        context.warn(`HiGHS ${cause}; this is the best answer found without that stage`);
        if (!(error instanceof WebAssembly.RuntimeError)) continue;
        reload().then(
          (fresh) => {
            highs = fresh;
          },
          () => undefined,
        );
        return;
      }
    }
  };
  return {
    name: SOLVER_PROOF.solver,
    refine: (instance, start, context) => run(stagesFor(instance, context), instance, start, context),
    solveExactly: (instance, context) => run([exactModel(instance, context)], instance, {}, context),
  };
}
