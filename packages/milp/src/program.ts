import type { Context } from '@multiflow/multiterminal';
import type { Highs, Model, SparseMatrix } from 'highs';

/** Bounds up to this are taken to the unit. Against rounding errors, each is weakened by one part in twice this. */
export const EXACT_BOUNDS = 2 ** 36;
/** No whole variable may be larger: HiGHS then hangs, past any time limit. */
export const LARGEST_WHOLE = 2 ** 30;
/** The most matrix entries that an integer program may have within the 2 GiB of WebAssembly memory. */
const MAX_ENTRIES = 4_000_000;
export const SOLVER_PROOF = { kind: 'solver', solver: 'HiGHS' } as const;

/** Runs `use` on a new model, and frees the model's memory afterwards. */
export function withModel<Value>(highs: Highs, use: (model: Model) => Value): Value {
  const model = highs.createModel();
  try {
    model.options.set('output_flag', false);
    return use(model);
  } finally {
    model.dispose();
  }
}

/** Gives the model's next run the time that is left. HiGHS adds its clocks up over runs unless they are zeroed. */
export function limitTime(model: Model, context: Context): void {
  model.zeroAllClocks();
  model.options.set('time_limit', Math.min(Math.max(context.secondsLeft(), 0.001), 1e9));
}

export interface Search {
  stage: string;
  /** A feasible value for each variable. */
  start?: Float64Array;
  /** The size of the objective's terms, where they cancel. */
  magnitude?: number;
  /** Options of HiGHS. */
  options?: Record<string, boolean | number | string>;
  /** Ends the search once it holds, besides the context's own reasons. */
  isEnough?(): boolean;
  /** Hears each better solution, which it must check before it believes it. */
  onSolution(values: Float64Array): void;
  /** Hears each better whole bound on the objective. */
  onBound?(bound: number): void;
}

/** An integer program that minimises a whole objective over variables from 0 up. */
export class Program {
  private readonly cost: number[] = [];
  private readonly upper: number[] = [];
  private readonly whole: (0 | 1)[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts: number[] = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  get variableCount(): number {
    return this.cost.length;
  }

  addVariable(cost: number, upper: number, whole: boolean): number {
    this.upper.push(upper);
    this.whole.push(whole ? 1 : 0);
    return this.cost.push(cost) - 1;
  }

  /** lower ≤ Σ plus − Σ minus ≤ upper. */
  addRow(lower: number, upper: number, plus: readonly number[], minus: readonly number[] = []): void {
    for (const [variables, sign] of [
      [plus, 1],
      [minus, -1],
    ] as const) {
      for (const variable of variables) {
        this.indices.push(variable);
        this.values.push(sign);
      }
    }
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    this.starts.push(this.indices.length);
  }

  solve(highs: Highs, context: Context, search: Search): void {
    const [numCols, numRows] = [this.cost.length, this.rowLower.length];
    if (context.shouldStop()) return;
    if (numCols === 0) {
      search.onBound?.(0);
      return;
    }
    const matrix: SparseMatrix = {
      format: 'csr',
      numRows,
      numCols,
      starts: new Int32Array(this.starts),
      indices: new Int32Array(this.indices),
      values: new Float64Array(this.values),
    };
    let proven = -Infinity;
    const hearBound = (bound: number): void => {
      const whole = Math.ceil(bound - 0.01 - Math.max(Math.abs(bound), search.magnitude ?? 0) / (2 * EXACT_BOUNDS)) + 0;
      if (!(whole > proven && whole < Infinity)) return;
      proven = whole;
      search.onBound?.(whole);
      context.report(search.stage, true);
    };
    withModel(highs, (model) => {
      const { callbackType, modelStatus, solutionStatus } = highs.constants;
      const { cost: colCost, upper: colUpper, whole: integrality, rowLower, rowUpper } = this;
      model.passModel({
        numCols,
        numRows,
        colCost,
        colLower: new Float64Array(numCols),
        colUpper,
        rowLower,
        rowUpper,
        matrix,
        integrality,
      });
      model.options.set({ mip_rel_gap: 0, ...search.options });
      if (search.start) model.setSolution({ colValue: search.start });
      limitTime(model, context);
      context.report(search.stage, true);
      const status = model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => {
          if (data.mip_solution?.length === numCols) search.onSolution(data.mip_solution);
          context.report(search.stage, true);
        },
        [callbackType.mipInterrupt]: (event) => {
          hearBound(event.data.mip_dual_bound ?? -Infinity);
          if (context.shouldStop() || context.isGoodEnough() || search.isEnough?.()) event.interrupt();
        },
      }).modelStatus;
      const ended: number[] = [
        modelStatus.optimal,
        modelStatus.timeLimit,
        modelStatus.interrupted,
        modelStatus.solutionLimit,
      ];
      if (!ended.includes(status)) throw new SolverFailure(status);
      if (model.info.get('primal_solution_status') === solutionStatus.feasible)
        search.onSolution(model.getSolution().colValue);
      hearBound(Number(model.info.get('mip_dual_bound')));
    });
  }
}

/** HiGHS ended a run in a way that a feasible, bounded model should not. */
export class SolverFailure extends Error {
  constructor(status: number) {
    super(`model status ${status}`);
  }
}

/** Whether a program with that many matrix entries can be solved at all. If not, the user hears why it was left out. */
export function fitsInMemory(entries: number, context: Context): boolean {
  if (entries > MAX_ENTRIES) context.warn('the exact model is too large for the memory of HiGHS, and was left out');
  return entries <= MAX_ENTRIES;
}

/** Tells the user when a gap may be left only because the numbers are this large. */
export function warnOfRange(isTooLarge: boolean, context: Context): void {
  if (!isTooLarge || context.isGoodEnough()) return;
  context.warn('the capacities are too large for HiGHS to prove the last units; a coarser unit (--scale) would help');
}
