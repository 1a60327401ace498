import type { Instance } from '@multiflow/graph';
import type { MultiflowResult } from '@multiflow/multiterminal';
import { computed, signal } from '@preact/signals-core';
import { placed } from '../model/project.js';
import { amount } from '../model/words.js';
import { algorithmA } from '../stories/algorithm-a.js';
import { gadget } from '../stories/gadget.js';
import { lemma1 } from '../stories/lemma-1.js';
import { splitting } from '../stories/splitting.js';
import type { Slide, Story, Subject } from '../stories/story.js';
import { solveInWorker } from '../work/client.js';
import { openExample } from './opening.js';
import { analysis, instance, Latest, project, tab } from './state.js';

export const STORIES: Story[] = [splitting, lemma1, algorithmA, gadget];

interface Telling {
  story: Story;
  instance: Instance;
  /** Empty while they are being prepared. */
  slides: Slide[];
  position: number;
}

const last = signal<Telling>();
const tellings = new Latest();

export const telling = computed(() =>
  tab.value === 'paper' && last.value?.instance === instance.value ? last.value : undefined,
);
export const currentSlide = computed(() => telling.value?.slides.at(telling.value.position));

const subject = computed((): Subject | undefined => {
  const now = project.value;
  if (!now?.layout || !analysis.value) return undefined;
  const base = { ...now.instance, layout: now.layout, frame: now.frame };
  return { instance: placed(now), analysis: analysis.value, gadget: now.gadget, base };
});

/** Why a story cannot be told about what is open, if it cannot. */
export function obstacleTo(story: Story): string | undefined {
  if ((instance.value?.network.edgeCount ?? 0) > story.mostEdges)
    return `It is for up to ${amount(story.mostEdges)} edges.`;
  return subject.value ? story.obstacle(subject.value) : 'It needs two terminals.';
}

export function endStory(): void {
  tellings.next();
  last.value = undefined;
}

/** Tells a story about what is open, or else about the example that suits it. */
export async function startStory(story: Story): Promise<void> {
  if (obstacleTo(story)) await openExample(story.example);
  const signal = tellings.next();
  const given = instance.value;
  if (!given || !subject.value) return;
  const solve = async (algorithm: string, other = given): Promise<MultiflowResult> =>
    (await solveInWorker({ instance: other, algorithm, goal: 'flow', timeLimit: 30, trace: true }, signal)).result;
  last.value = { story, instance: given, slides: [], position: 0 };
  try {
    const slides = await story.tell(subject.value, solve);
    if (!signal.aborted) last.value = { story, instance: given, slides, position: 0 };
  } catch (error) {
    if (!signal.aborted) endStory();
    throw error;
  }
}

export function goToSlide(position: number): void {
  const now = telling.value;
  if (now?.slides[position]) last.value = { ...now, position };
}
