import type { Instance } from '@multiflow/graph';
import { layout } from '@multiflow/render';
import { batch, signal } from '@preact/signals-core';
import { addEdge, addNode, removeEdge, removeNode, toggleTerminal } from '../model/edits.js';
import { type Project, placed } from '../model/project.js';
import type { Point, Target } from '../stage/geometry.js';
import { solveIfSmall } from './solving.js';
import { attempt, project } from './state.js';

export type Tool = 'terminal' | 'node' | 'edge' | 'erase';

const UNDO_DEPTH = 100;

export const tool = signal<Tool>('terminal');
/** The edge whose capacity is being changed, or the node at which a new edge starts. */
export const selected = signal<Target>();
export const past = signal<readonly Project[]>([]);
export const future = signal<readonly Project[]>([]);

function show(next: Project, before: readonly Project[], after: readonly Project[]): void {
  const changed = next.instance !== project.value?.instance;
  batch(() => {
    [project.value, past.value, future.value] = [next, before.slice(-UNDO_DEPTH), after];
    selected.value = undefined;
    if (changed) solveIfSmall();
  });
}

/** Makes a change that can be undone. */
export function commit(change: Partial<Project>): void {
  const now = project.value;
  if (now) show({ ...now, ...change, example: undefined }, [...past.value, now], []);
}

export function undo(): void {
  const last = past.value.at(-1);
  if (last && project.value) show(last, past.value.slice(0, -1), [project.value, ...future.value]);
}

export function redo(): void {
  const [next, ...rest] = future.value;
  if (next && project.value) show(next, [...past.value, project.value], rest);
}

export function edit(change: (instance: Instance) => Instance): Promise<boolean> {
  return attempt(async () => {
    const now = project.value;
    if (!now) return;
    const before = placed(now);
    const instance = change(before);
    const sameShape = instance.network.tail === before.network.tail;
    commit({
      instance,
      gadget: undefined,
      note: undefined,
      layout: sameShape || !now.layout ? now.layout : await layout(instance.network),
    });
  });
}

export async function moveNode(node: number, { x, y }: Point): Promise<void> {
  const now = project.value;
  if (!now?.layout) return;
  commit({
    layout: await layout({ ...now.instance.network, x: now.layout.x.with(node, x), y: now.layout.y.with(node, y) }),
  });
}

/** A new edge is like the last one, and is selected so that its capacity can be typed at once. */
async function connect(from: number, to: number): Promise<void> {
  const added = await edit((instance) => {
    const { capacity, undirected } = instance.network;
    return addEdge(instance, from, to, capacity.at(-1) ?? 1, undirected?.at(-1) === 1);
  });
  if (added && project.value) selected.value = { kind: 'edge', index: project.value.instance.network.edgeCount - 1 };
}

/** What a click on the picture does, with each tool. Returns whether it found anything to act on. */
export function useTool(target: Target | undefined, { x, y }: Point): boolean {
  const start = selected.value?.kind === 'node' ? selected.value.index : undefined;
  selected.value = undefined;
  if (tool.value === 'node' && target?.kind !== 'node') void edit((instance) => addNode(instance, x, y));
  else if (!target) return false;
  else if (tool.value === 'erase')
    void edit((instance) => (target.kind === 'node' ? removeNode : removeEdge)(instance, target.index));
  else if (target.kind === 'edge') selected.value = target;
  else if (tool.value === 'terminal') void edit((instance) => toggleTerminal(instance, target.index));
  else if (tool.value === 'edge' && start === undefined) selected.value = target;
  else if (start !== undefined && start !== target.index) void connect(start, target.index);
  return true;
}
