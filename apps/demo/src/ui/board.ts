/** The middle of the page: the title, the picture, and what floats over it. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { keyed } from 'lit-html/directives/keyed.js';
import { MOST_DRAWN, type Project } from '../model/project.js';
import type { Scene } from '../model/scene.js';
import { amount, count, sentence } from '../model/words.js';
import { future, past, redo, selected, type Tool, tool, undo } from '../store/editing.js';
import { cancelOpening, source } from '../store/opening.js';
import { busy, problem, project } from '../store/state.js';
import { scene } from '../store/view.js';
import { editable, stage, surface, tooltip } from './canvas.js';
import { edgeRow } from './edit-panel.js';
import { sliders } from './gallery.js';
import { stepper } from './paper-panel.js';
import { icon, iconButton } from './parts.js';
import { readOptions } from './read-options.js';

const TOOLS: Record<Tool, [label: string, hint: string]> = {
  terminal: ['Terminal', 'Click a node to make it a terminal'],
  node: ['Add node', 'Click an empty spot'],
  edge: ['Add edge', 'Click its start, then its end'],
  erase: ['Remove', 'Click a node or an edge'],
};

function heading({ title, note, instance: { network, terminals } }: Project): TemplateResult {
  const sizes = [
    count(network.nodeCount, 'node'),
    count(network.edgeCount, 'edge'),
    count(terminals.length, 'terminal'),
  ];
  return html`<div class="heading">
    <h2>${title}</h2><small>${sizes.join(' · ')}</small>
    ${note ? html`<p>${note}</p>` : nothing}${sliders()}
  </div>`;
}

function toolbar(): TemplateResult {
  const button = (name: Tool): TemplateResult => {
    const choose = (): void => {
      [tool.value, selected.value] = [name, undefined];
    };
    return html`<button class="quiet" aria-pressed=${tool.value === name} title=${TOOLS[name][1]} @click=${choose}>${icon(name)}<span class="roomy">${TOOLS[name][0]}</span></button>`;
  };
  return html`<div class="tools" role="group" aria-label="Tools">
    <div class="cluster">${(Object.keys(TOOLS) as Tool[]).map(button)}</div>
    <div class="cluster">${iconButton('undo', 'Undo', undo, past.value.length === 0)}${iconButton('redo', 'Redo', redo, future.value.length === 0)}</div>
    <small>${TOOLS[tool.value][1]}</small>
  </div>`;
}

function legend({
  network,
  lonely,
  senders,
  receivers,
  loads,
  cut,
  cutNodes,
  cycle,
  removed,
  doomed,
}: Scene): TemplateResult {
  const entries: [shown: unknown, mark: string, text: string][] = [
    [true, 'dot', 'terminal'],
    [lonely?.length, 'dot lonely', 'lonely'],
    [senders?.length, 'dot send', 'sends'],
    [receivers?.length, 'dot receive', 'receives'],
    [loads, 'line flow', network.edgeCount <= 300 ? 'flow: units/capacity' : 'flow: wider is more'],
    [cut?.length || cutNodes?.length || doomed !== undefined, 'line cut', doomed === undefined ? 'cut' : 'to remove'],
    [cycle?.length, 'line cycle', 'cycle'],
    [removed?.length, 'line removed', 'removed'],
  ];
  return html`<ul class="legend" aria-label="Legend">${entries.map(([shown, mark, text]) => (shown ? html`<li><i class=${mark}></i>${text}</li>` : nothing))}</ul>`;
}

function overlays(shown: Scene | undefined): TemplateResult {
  const view = stage.value;
  if (!view || !shown) {
    const why = view
      ? `Networks of over ${amount(MOST_DRAWN)} nodes or edges are solved here, but not drawn.`
      : 'This browser has no WebGL, so the network is not drawn.';
    return html`<p class="blank">${project.value ? `${why} Download the picture to see it.` : nothing}</p>`;
  }
  const edge = editable.value && selected.value?.kind === 'edge' ? selected.value.index : undefined;
  return html`${tooltip}${editable.value ? toolbar() : nothing}
    ${edge === undefined ? nothing : keyed(edge, html`<div class="inspector cluster">${edgeRow(shown.network, edge)}</div>`)}
    <div class="zoom cluster">
      ${iconButton('plus', 'Zoom in', () => view.zoom(1.6))}${iconButton('minus', 'Zoom out', () => view.zoom(1 / 1.6))}${iconButton('fit', 'Fit the network', () => view.fit())}
    </div>
    ${legend(shown)}`;
}

function alert(message: string): TemplateResult {
  const dismiss = (): void => {
    problem.value = undefined;
  };
  const last = source.value;
  // A file's name keeps its letter case.
  const text = /^\S+\.\w+: /.test(message) ? message : sentence(message);
  return html`<div class="problem">
    <p role="alert">${text}</p>${iconButton('close', 'Dismiss', dismiss)}${last?.failed ? readOptions() : nothing}
  </div>`;
}

export function board(): TemplateResult {
  return html`<section class="board" aria-label="Network">
    ${project.value ? heading(project.value) : nothing}
    <div class="stage">
      ${surface}${overlays(scene.value)}
      ${busy.value ? html`<div class="blank waiting"><p role="status">${busy.value}…</p><button @click=${cancelOpening}>Cancel</button></div>` : nothing}
      ${problem.value ? alert(problem.value) : nothing}
    </div>
    ${stepper()}
  </section>`;
}
