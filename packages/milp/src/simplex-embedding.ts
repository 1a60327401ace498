import type { Context } from '@multiflow/multiterminal';
import {
  BOTTOM,
  commonDivisor,
  cutOfLabels,
  cutValue,
  findPieces,
  type Incumbent,
  isolatingSides,
  type Labels,
  labelsOfCut,
  labelsOfSides,
  type Network,
} from '@multiflow/multiterminal/internal';
import type { Highs } from 'highs';
import { contract } from './contraction.js';
import { EXACT_BOUNDS, fitsInMemory, Program, SOLVER_PROOF, warnOfRange } from './program.js';

/** The model of one connected set of undecided nodes. */
interface Embedding {
  readonly program: Program;
  readonly start: Float64Array;
  /** The objective leaves out this much of the cost, in multiples of the divisor. */
  readonly offset: number;
  /** The label that the values give each node. */
  read(values: Float64Array): [node: number, label: number][];
}

/**
 * A 0/1 variable x(v, t) for each undecided node and each terminal beside the piece, one of them 1 at each node.
 * An edge uv is cut by Σ_t max(0, x(u, t) − x(v, t)), and one from u to the side of t by 1 − x(u, t).
 */
function embed(
  network: Network,
  edges: number[],
  nodes: number[],
  choices: number[],
  decided: Labels,
  labels: Labels,
  divisor: number,
): Embedding {
  const { tail, head, capacity } = network;
  const row = new Map(nodes.map((node, i) => [node, i * choices.length]));
  const x = (node: number, choice: number): number => (row.get(node) as number) + choice;
  const costs = new Float64Array(nodes.length * choices.length);
  const inner = edges.filter((e) => row.has(tail[e]) && row.has(head[e]));
  let offset = 0;
  for (const e of edges) {
    const [u, side] = row.has(tail[e]) ? [tail[e], head[e]] : [head[e], tail[e]];
    if (row.has(side)) continue;
    costs[x(u, choices.indexOf(decided[side]))] -= capacity[e] / divisor;
    offset += capacity[e] / divisor;
  }

  const program = new Program();
  const start: number[] = [];
  for (const node of nodes) {
    const chosen = Math.max(0, choices.indexOf(labels[node]));
    program.addRow(
      1,
      1,
      choices.map((_, choice) => program.addVariable(costs[x(node, choice)], 1, true)),
    );
    for (const choice of choices.keys()) start.push(choice === chosen ? 1 : 0);
  }
  for (const e of inner) {
    for (const choice of choices.keys()) {
      const [u, v] = [x(tail[e], choice), x(head[e], choice)];
      const isLimited = capacity[e] < Infinity;
      program.addRow(
        0,
        Infinity,
        [program.addVariable(isLimited ? capacity[e] / divisor : 0, isLimited ? 1 : 0, false), v],
        [u],
      );
      start.push(Math.max(0, start[u] - start[v]));
    }
  }
  const read = (values: Float64Array): [number, number][] =>
    nodes.map((node) => [node, choices.find((_, choice) => values[x(node, choice)] > 0.5) ?? choices[0]]);
  return { program, start: new Float64Array(start), offset, read };
}

/**
 * The exact model for an undirected cut: the simplex embedding of Călinescu, Karloff and Rabani. Some optimal cut
 * leaves each terminal's largest isolating side whole, so those are contracted first, and what is left falls into pieces.
 */
export function solveSimplexEmbedding(highs: Highs, best: Incumbent, context: Context): void {
  const { instance } = best;
  const sides = isolatingSides(instance, 'largest', 'out', context.shouldStop);
  if (!sides) return;
  const { network, standIn } = contract(instance, labelsOfSides(instance, sides));
  const { tail, head } = network;
  const decided = new Int32Array(network.nodeCount).fill(BOTTOM);
  for (const terminal of instance.terminals) decided[terminal] = terminal;
  const divisor = commonDivisor(network);
  const { pieces, between } = findPieces(network, (node) => decided[node] === BOTTOM);
  const known = labelsOfCut(instance, best.cut);
  const labels = decided.map((label, node) => (label === BOTTOM ? known[node] : label));
  const costOf = (edges: number[], under: Labels): number =>
    cutValue(
      network,
      edges.filter((e) => under[tail[e]] !== under[head[e]]),
    );

  const tasks = pieces
    .sort((a, b) => a.length - b.length)
    .map((edges) => {
      const ends = [...new Set(edges.flatMap((e) => [tail[e], head[e]]))];
      const nodes = ends.filter((node) => decided[node] === BOTTOM);
      const choices = [...new Set(ends.map((node) => decided[node]))].filter((label) => label !== BOTTOM);
      for (const node of nodes) if (!choices.includes(labels[node])) labels[node] = choices[0] ?? BOTTOM;
      // The sides are min cuts, so half the capacity between them and the piece can flow through it.
      const boundary = cutValue(
        network,
        edges.filter((e) => decided[tail[e]] !== decided[head[e]]),
      );
      return { edges, nodes, choices, least: Math.ceil(boundary / 2 / divisor) * divisor };
    });
  let total = tasks.reduce((sum, { least }) => sum + least, costOf(between, decided));
  const offerCut = (): void =>
    context.offer({
      cut: cutOfLabels(
        instance.network,
        standIn.map((node) => labels[node]),
      ),
    });
  const offerBound = (): void => context.offer({ lowerBound: { value: total, proof: SOLVER_PROOF } });

  for (const task of tasks) {
    const { edges, nodes, choices } = task;
    if (context.shouldStop() || context.isGoodEnough()) break;
    if (costOf(edges, labels) <= task.least || !fitsInMemory(4 * edges.length * choices.length, context)) continue;
    const { program, start, offset, read } = embed(network, edges, nodes, choices, decided, labels, divisor);
    const isLast = task === tasks.at(-1);
    program.solve(highs, context, {
      stage: 'branch and bound',
      start,
      magnitude: offset,
      // The relaxation is nearly always whole, and these only delay it.
      options: { presolve: 'off', mip_detect_symmetry: false, mip_heuristic_run_feasibility_jump: false },
      onSolution(values: Float64Array): void {
        const [before, old] = [costOf(edges, labels), nodes.map((node) => labels[node])];
        for (const [node, label] of read(values)) labels[node] = label;
        if (costOf(edges, labels) > before) for (const [i, node] of nodes.entries()) labels[node] = old[i];
        else if (isLast) offerCut();
      },
      onBound(bound: number): void {
        const gain = Math.max(0, (bound + offset) * divisor - task.least);
        task.least += gain;
        total += gain;
        if (isLast) offerBound();
      },
    });
  }
  offerCut();
  offerBound();
  warnOfRange(best.cutValue / divisor > EXACT_BOUNDS, context);
}
