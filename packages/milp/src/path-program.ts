import type { Context } from '@multiflow/multiterminal';
import { commonDivisor, type Incumbent, type Path } from '@multiflow/multiterminal/internal';
import type { Highs, Model, SparseMatrix } from 'highs';
import { type Route, shortRoutes } from './pricing.js';
import { limitTime, SolverFailure } from './program.js';

const NO_ROW = -1;
const PRIMAL_SIMPLEX = 4;
/** A route counts as short below this length. */
const SHORT = 1 - 1e-7;
/** Added to each edge when pricing, so that of equal routes the one with fewest edges, and fewest full ones, wins. */
const TIE_BREAK = 1e-8;
const TIE_BREAK_WHEN_FULL = 30;
/** The matrix stays well inside the WebAssembly memory. */
const MAX_ENTRIES = 8_000_000;

export interface Relaxation {
  /** Every route so far, with its fractional units. */
  paths: Path[];
  value: number;
  /** The dual value of each edge. When no route is left to add, any two terminals are at least 1 apart. */
  lengths: Float64Array;
}

/**
 * The linear program over paths, grown by column generation: a column for each route, a row for each edge in use.
 * It starts from the incumbent's flow and stays feasible, so the primal simplex method needs few steps.
 */
export class PathProgram {
  private readonly routes: Route[] = [];
  private readonly rowOf: Int32Array;
  private rowCount = 0;
  private entries = 0;
  /** Capacities are divided by this, to keep HiGHS's absolute tolerances meaningful. */
  private readonly scale: number;
  /** No flow fills an edge above the cut's cost, so such an edge needs no row. */
  private readonly ceiling: number;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly best: Incumbent,
    private readonly context: Context,
  ) {
    const { network } = best.instance;
    this.rowOf = new Int32Array(network.edgeCount).fill(NO_ROW);
    this.ceiling = best.cutValue;
    const divisor = commonDivisor(network);
    const largest = network.capacity.reduce((most, units) => (units <= this.ceiling ? Math.max(most, units) : most), 1);
    this.scale = divisor * 2 ** Math.max(0, Math.ceil(Math.log2(largest / divisor)) - 24);
    model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
    model.options.set('simplex_strategy', PRIMAL_SIMPLEX);
    if (best.paths.length === 0) return;
    this.add(best.paths);
    // HiGHS makes a basis of the flow. Its `crossover` would make a better one, but at times aborts the whole runtime.
    model.setSolution({ colValue: best.paths.map(({ units }) => units / this.scale) });
  }

  /** The optimum over the routes so far; nothing if time ran out. */
  solve(): Relaxation | undefined {
    const { model, rowOf, scale } = this;
    if (this.routes.length === 0) return { paths: [], value: 0, lengths: new Float64Array(rowOf.length) };
    limitTime(model, this.context);
    const status = model.run().modelStatus;
    const { optimal, timeLimit } = this.highs.constants.modelStatus;
    if (status === timeLimit) return undefined;
    if (status !== optimal) throw new SolverFailure(status);
    const { colValue, rowDual } = model.getSolution();
    return {
      paths: this.routes.map(({ nodes, edges }, column) => ({
        units: Math.max(0, colValue[column] * scale),
        nodes,
        edges,
      })),
      value: model.getObjectiveValue() * scale,
      lengths: Float64Array.from(rowOf, (row) => (row === NO_ROW ? 0 : Math.min(1, Math.max(0, rowDual[row])))),
    };
  }

  /** Adds routes that could raise the optimum, and tells whether there were any, and room for them. */
  grow({ paths, lengths }: Relaxation): boolean {
    if (this.entries > MAX_ENTRIES) return false;
    const { instance } = this.best;
    const spare = instance.network.capacity.slice();
    for (const { units, edges } of paths) if (units > 0) for (const edge of edges) spare[edge] -= units;
    const isFull = (edge: number): boolean => spare[edge] < 1e-6 * this.scale;
    const budget = Math.max(20_000, 4 * lengths.length);
    for (const tieBreak of [TIE_BREAK, TIE_BREAK * 1e-5]) {
      const priced = lengths.map(
        (length, e) => length + tieBreak * (1 + this.context.random() + (isFull(e) ? TIE_BREAK_WHEN_FULL : 0)),
      );
      const routes = shortRoutes(instance, priced, SHORT - 1e-6, isFull, budget);
      if (routes.length === 0) continue;
      this.add(routes);
      return true;
    }
    return false;
  }

  private add(routes: readonly Route[]): void {
    const { model, rowOf } = this;
    const { capacity } = this.best.instance.network;
    const limits: number[] = [];
    const starts = [0];
    const rows: number[] = [];
    for (const { edges } of routes) {
      for (const edge of edges) {
        if (capacity[edge] > this.ceiling) continue;
        if (rowOf[edge] === NO_ROW) rowOf[edge] = this.rowCount + limits.push(capacity[edge] / this.scale) - 1;
        rows.push(rowOf[edge]);
      }
      starts.push(rows.length);
    }
    const filled = (length: number, value: number): Float64Array => new Float64Array(length).fill(value);
    const ones = (
      format: 'csr' | 'csc',
      numRows: number,
      numCols: number,
      first: number[],
      indices: number[],
    ): SparseMatrix => ({
      format,
      numRows,
      numCols,
      starts: new Int32Array(first),
      indices: new Int32Array(indices),
      values: filled(indices.length, 1),
    });
    if (limits.length > 0) {
      const matrix = ones('csr', limits.length, this.routes.length, new Array(limits.length + 1).fill(0), []);
      model.addRows({ lower: filled(limits.length, -Infinity), upper: new Float64Array(limits), matrix });
    }
    this.rowCount += limits.length;
    const count = routes.length;
    model.addCols({
      cost: filled(count, 1),
      lower: filled(count, 0),
      upper: filled(count, Infinity),
      matrix: ones('csc', this.rowCount, count, starts, rows),
    });
    for (const route of routes) this.routes.push(route);
    this.entries += rows.length;
  }
}
