import { computed, signal } from '@preact/signals-core';
import { pathMarks, type Scene } from '../model/scene.js';
import { result, summary } from './solving.js';
import { analysis, project, tab } from './state.js';
import { currentSlide } from './stepping.js';

/** A row of the answer's tables: a position among the pairs or the bottlenecks, or a lonely terminal. */
export interface Focus {
  kind: 'pair' | 'bottleneck' | 'lonely';
  index: number;
}

const chosen = signal<Focus & { of: unknown }>();

/** A choice lasts as long as the result that it was made in. */
export const focus = computed(() =>
  tab.value === 'answer' && chosen.value?.of === result.value ? chosen.value : undefined,
);

export function isFocused(kind: Focus['kind'], index: number): boolean {
  return focus.value?.kind === kind && focus.value.index === index;
}

export function toggleFocus(kind: Focus['kind'], index: number): void {
  chosen.value = isFocused(kind, index) ? undefined : { kind, index, of: result.value };
}

export function clearFocus(): void {
  chosen.value = undefined;
}

export const focusedCycle = computed(() =>
  focus.value?.kind === 'lonely' ? analysis.value?.cycleOf(focus.value.index) : undefined,
);

function focusMarks(base: Scene): Partial<Scene> {
  if (!focus.value || !summary.value || !result.value) return {};
  const { kind, index } = focus.value;
  const { paths } = result.value.flow;
  if (kind === 'lonely')
    return { cycle: focusedCycle.value?.edges, lit: focusedCycle.value?.edges, loads: undefined, cut: [] };
  if (kind === 'pair')
    return {
      ...pathMarks(
        base.network,
        summary.value.pairs[index].paths.map((i) => paths[i]),
      ),
      cut: [],
    };
  const item = summary.value.bottlenecks[index];
  const through = paths.filter((path) =>
    item.kind === 'edge' ? path.edges.includes(item.edge) : path.nodes.includes(item.node),
  );
  const { loads, lit } = pathMarks(base.network, through);
  const cut = item.kind === 'edge' ? [item.edge] : [];
  return { loads, cut, lit: [...lit, ...cut] };
}

/** What the stage shows: a step of the paper, else the network with its answer. Nothing, if it is too large. */
export const scene = computed((): Scene | undefined => {
  if (currentSlide.value) return currentSlide.value.scene();
  const now = project.value;
  if (!now?.layout) return undefined;
  const base: Scene = {
    ...now.instance,
    layout: now.layout,
    frame: now.frame,
    lonely: analysis.value?.lonely,
    loads: summary.value?.loads,
    cut: result.value?.cut.edges,
    cutNodes: result.value?.cut.nodes,
  };
  return { ...base, ...focusMarks(base) };
});
