import { resultMarks } from '../model/scene.js';
import { count, edgeName, nodeName, nodeNames } from '../model/words.js';
import { bothOptimal, type Slide, type Solve, type Story, type Subject, slide } from './story.js';

async function tell({ base, analysis: { lonely, terminals } }: Subject, solve: Solve): Promise<Slide[]> {
  const { network } = base;
  const result = await solve('lemma-1');
  const removals = result.trace?.filter((step) => step.kind === 'removal') ?? [];
  const gone = removals.map((step) => step.edge);
  const [name, other] = [lonely[0], terminals[0] + terminals[1] - lonely[0]].map((v) => nodeName(network, v));
  const steps = removals.map(({ cycle, edge }, i) => {
    const route = nodeNames(network, cycle.nodes, ' → ');
    const text = `On the cycle ${route}, the arc ${edgeName(network, edge)} lies on no path from ${name} to ${other}, nor on one back. Remove it.`;
    const marks = { lonely, cycle: cycle.edges.filter((e) => e !== edge), removed: gone.slice(0, i), doomed: edge };
    return slide(`Remove ${edgeName(network, edge)}`, text, base, () => marks);
  });
  const done = `With ${count(gone.length, 'arc')} gone, no terminal is lonely, and one max flow finishes the job. ${bothOptimal(result)}`;
  return [
    slide(
      'One lonely terminal',
      `${name} lies on a cycle that avoids ${other}, but not the other way round. Every such cycle has an arc that no path needs.`,
      base,
      () => ({ lonely }),
    ),
    ...steps,
    slide('Split the terminals', done, base, () => ({ ...resultMarks(network, result), lonely: [], removed: gone })),
  ];
}

export const lemma1: Story = {
  id: 'lemma-1',
  title: 'Lemma 1’s removals',
  source: 'Section 4: two terminals, one of them lonely, solved exactly.',
  example: 'lemma-1',
  mostEdges: 5000,
  obstacle: ({ analysis, base }: Subject): string | undefined =>
    analysis.terminals.length === 2 &&
    analysis.lonely.length === 1 &&
    !base.network.nodeCapacity &&
    !base.network.undirected
      ? undefined
      : 'It needs a directed network with two terminals, exactly one of them lonely.',
  tell,
};
