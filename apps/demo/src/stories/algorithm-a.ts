import { pathMarks, resultMarks } from '../model/scene.js';
import { amount, count, nodeNames } from '../model/words.js';
import { splitNetworks } from './split-figure.js';
import { joinedScene, splitting } from './splitting.js';
import { type Slide, type Solve, type Story, type Subject, slide } from './story.js';

async function reduction(subject: Subject): Promise<Slide> {
  const {
    base,
    analysis: { terminals, lonely },
  } = subject;
  if (terminals.length < lonely.length + 2) {
    const text = `Merging the terminals that are not lonely into σ and τ would leave ${lonely.length + 2}, so here it saves nothing. The ${terminals.length} terminals are numbered in binary as they are.`;
    return slide('Nothing to merge', text, base, () => ({ lonely }));
  }
  const isLonely = new Set(lonely);
  const merged = terminals.filter((t) => !isLonely.has(t));
  const text = `The terminals that are not lonely (${nodeNames(base.network, merged)}) are split, and merged into one sender σ and one receiver τ. That leaves ${amount(lonely.length + 2)} terminals, which are numbered in binary.`;
  const drawable = base.network.edgeCount <= splitting.mostEdges && !splitting.obstacle(subject);
  return slide(
    'Merge the others',
    text,
    drawable ? await joinedScene(splitNetworks(base, merged), lonely) : base,
    () => ({ lonely }),
  );
}

async function tell(subject: Subject, solve: Solve): Promise<Slide[]> {
  const {
    base,
    analysis: { terminals, lonely },
  } = subject;
  const { network } = base;
  const result = await solve('algorithm-a');
  const rounds = result.trace?.filter((step) => step.kind === 'split') ?? [];
  const steps = rounds.map(({ senders, receivers, value, paths, cut }, i) => {
    const [from, to] = [senders, receivers].map((nodes) => `{${nodeNames(network, nodes)}}`);
    const text = `One max flow from ${from} to ${to} carries ${amount(value)}.${cut.length > 0 ? ' Its cut is taken out for the rounds to come.' : ''}`;
    return slide(`Round ${i + 1}: ${count(value, 'unit')}`, text, base, () => ({
      senders,
      receivers,
      cut,
      loads: pathMarks(network, paths).loads,
      removed: rounds.slice(0, i).flatMap((round) => round.cut),
    }));
  });
  const { flow, cut, guarantee } = result;
  const promise = guarantee.flow ? ` Each is guaranteed to be within a factor ${guarantee.flow} of its optimum.` : '';
  const end = `The answer is the best round’s flow, ${amount(flow.value)}, and all the cuts together, ${amount(cut.value)}.${promise}`;
  const start = `Of the ${amount(terminals.length)} terminals, ${amount(lonely.length)} ${lonely.length === 1 ? 'lies' : 'lie'} on a cycle with no other terminal. Those cannot send and receive in the same max flow, so each bit of their numbers gets two rounds: from 0 to 1, and back.`;
  return [
    slide('Find the lonely terminals', start, base, () => ({ lonely })),
    await reduction(subject),
    ...steps,
    slide('The answer', end, base, () => resultMarks(network, result)),
  ];
}

export const algorithmA: Story = {
  id: 'algorithm-a',
  title: 'The rounds of Algorithm A',
  source: 'Theorem 5: a few max flows, and a guarantee for any instance.',
  example: 'depots',
  mostEdges: 100_000,
  obstacle: (): undefined => undefined,
  tell,
};
