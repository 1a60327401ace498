import type { Instance } from '@multiflow/graph';
import loadHighs from 'highs';

export interface TextbookAnswer {
  /** The best flow found; 0 if there is none. */
  value: number;
  optimal: boolean;
}

/**
 * The textbook integer program, solved by HiGHS: for each terminal a whole flow from it to the others, all of them
 * sharing the capacities. It is what a user would write without multiflow.
 */
export async function solveTextbookModel({ network, terminals }: Instance, seconds: number): Promise<TextbookAnswer> {
  const { nodeCount, edgeCount, tail, head, undirected } = network;
  const capacity = network.capacity.map(Math.floor);
  const isTerminal = new Set(terminals);
  // Row e is the capacity of edge e; the balance of each commodity at each node follows.
  const numRows = edgeCount + terminals.length * nodeCount;
  const [colCost, colUpper, starts, indices, values]: number[][] = [[], [], [0], [], []];
  terminals.forEach((origin, commodity) => {
    const addArc = (e: number, u: number, v: number): void => {
      if (u === v || v === origin || (isTerminal.has(u) && u !== origin)) return;
      const balance = edgeCount + commodity * nodeCount;
      indices.push(e);
      values.push(1);
      for (const [node, sign] of [
        [u, -1],
        [v, 1],
      ]) {
        if (isTerminal.has(node)) continue;
        indices.push(balance + node);
        values.push(sign);
      }
      starts.push(indices.length);
      colCost.push(u === origin ? -1 : 0);
      colUpper.push(capacity[e]);
    };
    for (let e = 0; e < edgeCount; e++) {
      addArc(e, tail[e], head[e]);
      if (undirected?.[e]) addArc(e, head[e], tail[e]);
    }
  });
  const numCols = colCost.length;
  const rowUpper = new Float64Array(numRows);
  rowUpper.set(capacity);

  const highs = await loadHighs();
  const model = highs.createModel({
    numCols,
    numRows,
    colCost,
    colUpper,
    rowUpper,
    colLower: new Float64Array(numCols),
    rowLower: new Float64Array(numRows),
    integrality: new Int32Array(numCols).fill(1),
    matrix: { format: 'csc', numRows, numCols, starts, indices, values },
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
  const optimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
  const found = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
  return { value: found ? Math.round(0 - model.getObjectiveValue()) : 0, optimal };
}
