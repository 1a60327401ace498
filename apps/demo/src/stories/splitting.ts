import { resultMarks, type Scene } from '../model/scene.js';
import { amount, nodeName, nodeNames } from '../model/words.js';
import { type SplitNetworks, splitNetworks } from './split-figure.js';
import { bothOptimal, figureOf, type Slide, type Solve, type Story, type Subject, slide } from './story.js';

/** The scene in which σ feeds every t″ and every t′ drains to τ. */
export async function joinedScene({ joined }: SplitNetworks, others: readonly number[] = []): Promise<Scene> {
  const [sigma, tau] = [joined.nodeCount - 2, joined.nodeCount - 1];
  return {
    ...(await figureOf(joined)),
    frame: {},
    terminals: [sigma, ...others, tau],
    senders: [sigma],
    receivers: [tau],
  };
}

async function solveBySplitting(base: Scene, joined: Scene, split: SplitNetworks, solve: Solve): Promise<Slide[]> {
  const result = await solve('split');
  const marks = resultMarks(base.network, result);
  const loads = new Float64Array(joined.network.edgeCount);
  loads.set(marks.loads ?? []);
  for (const { nodes, units } of result.flow.paths) {
    loads[split.fromSigma.get(nodes[0]) ?? -1] += units;
    loads[split.toTau.get(nodes[nodes.length - 1]) ?? -1] += units;
  }
  const flow = `A maximum flow from σ to τ carries ${amount(result.flow.value)}, and a minimum cut comes with it.`;
  const back = `No path leads from a t″ to its own t′ (Theorem 4), so each unit joins two different terminals. ${bothOptimal(result)}`;
  return [
    slide('One max flow', flow, joined, () => ({ loads, cut: marks.cut })),
    slide('Put the halves together', back, base, () => marks),
  ];
}

async function tell({ base, analysis }: Subject, solve: Solve): Promise<Slide[]> {
  const { network, terminals } = base;
  const split = splitNetworks(base, terminals);
  const joined = await joinedScene(split);
  const { senders, receivers } = split;
  const halved: Scene = {
    ...(await figureOf(split.halved)),
    frame: {},
    terminals: [...senders, ...receivers],
    senders,
    receivers,
  };
  const start = [
    slide(
      'The terminals',
      `Units may travel between any two of ${nodeNames(network, terminals)}. A max flow has only one source and one sink.`,
      { ...base, frame: {} },
    ),
    slide(
      'Split each terminal',
      'Terminal t becomes t′, which only receives, and t″, which only sends. A half with no arc is not drawn.',
      halved,
    ),
    slide(
      'Add σ and τ',
      'One source σ feeds every t″, and every t′ drains to one sink τ, by arcs of unlimited capacity.',
      joined,
    ),
  ];
  const [lonely] = analysis.lonely;
  if (lonely === undefined) return [...start, ...(await solveBySplitting(base, joined, split, solve))];

  const name = nodeName(network, lonely);
  const cycle = [
    split.fromSigma.get(lonely),
    ...(analysis.cycleOf(lonely)?.edges ?? []),
    split.toTau.get(lonely),
  ].filter((e) => e !== undefined);
  const text = `${name} is lonely: this path leaves ${name}″ and comes back to ${name}′. A max flow would count it, though it serves nobody. So splitting alone cannot solve this instance (Theorem 4).`;
  return [...start, slide('A lonely terminal cheats', text, joined, () => ({ cycle, lit: cycle }))];
}

export const splitting: Story = {
  id: 'splitting',
  title: 'Terminal splitting',
  source: 'Theorems 3 and 4: with no lonely terminal, one max flow is enough.',
  example: 'dag',
  mostEdges: 5000,
  obstacle: ({ base: { network } }: Subject): string | undefined =>
    network.undirected || network.nodeCapacity ? 'It needs directed edges and no node capacities.' : undefined,
  tell,
};
