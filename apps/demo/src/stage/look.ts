import type { Scene } from '../model/scene.js';
import type { Colours } from './colours.js';

/** Past this many edges, arrowheads appear only on zooming in. */
const MOST_ARROWS = 5000;

export interface NodeLook {
  type: 'point' | 'ringed';
  /** The radius, in pixels before zooming. */
  size: number;
  color: string;
  ringColor: string;
  gapColor: string;
  textColor: string;
  terminal: boolean;
  zIndex: number;
}

export interface EdgeLook {
  size: number;
  color: string;
  type: (typeof TYPES)[keyof typeof TYPES][number];
  curvature: number;
  role: 'faded' | 'removed' | 'idle' | 'flow' | 'cycle' | 'cut';
  zIndex: number;
}

export interface Look {
  node(index: number): NodeLook;
  edge(index: number): EdgeLook;
}

const ROLES: EdgeLook['role'][] = ['faded', 'removed', 'idle', 'flow', 'cycle', 'cut'];

/** Sigma's programs, straight and bent. An arrowhead grows with its line, so a thin line gets a relatively larger one. */
const TYPES = {
  headless: ['line', 'curve'],
  thin: ['thinArrow', 'thinCurvedArrow'],
  thick: ['arrow', 'curvedArrow'],
} as const;

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function nodeLooks(scene: Scene, colours: Colours, room: number, area: number): NodeLook[] {
  const { network } = scene;
  const { paper, ink, muted, idle, lonely, cut, send, receive } = colours;
  const size = clamp(room / (network.nodeCount > 100 ? 12 : 6.5), 0.4, 12);
  const [ringColor, color] = size > 4 ? [muted, paper] : [idle, idle];
  const plain: NodeLook = {
    type: size > 4 ? 'ringed' : 'point',
    size,
    ringColor,
    gapColor: color,
    color,
    textColor: ink,
    terminal: false,
    zIndex: 0,
  };
  const spacious = Math.min(7, Math.sqrt(area / scene.terminals.length) / 12);
  const big = Math.max(clamp(room / (network.nodeCount > 300 ? 8 : 4.5), 1.8, 17), spacious);
  const disc = (fill: string): NodeLook => ({
    type: 'ringed',
    size: big,
    ringColor: fill,
    gapColor: fill,
    color: fill,
    textColor: fill === receive ? colours['on-receive'] : paper,
    terminal: true,
    zIndex: 1,
  });
  const looks = new Array<NodeLook>(network.nodeCount).fill(plain);
  const receivers = new Set(scene.receivers);
  for (const v of scene.terminals) looks[v] = disc(ink);
  for (const v of receivers) looks[v] = disc(receive);
  for (const v of scene.senders ?? []) looks[v] = disc(receivers.has(v) ? ink : send);
  for (const v of scene.lonely ?? [])
    looks[v] = { ...looks[v], size: 1.25 * big, ringColor: lonely, gapColor: big > 4 ? paper : lonely };
  for (const v of scene.cutNodes ?? [])
    looks[v] = { ...looks[v], type: 'ringed', size: 1.25 * big, ringColor: cut, gapColor: cut, zIndex: 1 };
  if (scene.lit && network.nodeCount > 100) {
    // Among many terminals, those of the lit paths must stand out.
    const ends = new Set(scene.lit.flatMap((e) => [network.tail[e], network.head[e]]));
    const faded = { ...disc(colours.faint), terminal: false, zIndex: 0 };
    for (const v of scene.terminals) if (!ends.has(v)) looks[v] = faded;
  }
  return looks;
}

/** Sizes and colours for a scene whose typical edge is `room` pixels long, on a stage of `area` square pixels. */
export function chooseLook(scene: Scene, colours: Colours, room: number, area: number): Look {
  const { network, layout, loads, lit } = scene;
  const nodes = nodeLooks(scene, colours, room, area);
  const roles = new Uint8Array(network.edgeCount).fill(ROLES.indexOf('idle'));
  const mark = (edges: Iterable<number> | undefined, role: EdgeLook['role']): void => {
    for (const e of edges ?? []) roles[e] = ROLES.indexOf(role);
  };
  mark(loads && [...loads.keys()].filter((e) => loads[e] > 0), 'flow');
  mark(scene.removed, 'removed');
  mark(scene.cycle, 'cycle');
  mark(scene.doomed === undefined ? scene.cut : [scene.doomed], 'cut');
  const shown = new Set(lit);
  mark(lit && [...roles.keys()].filter((e) => !shown.has(e)), 'faded');

  const heaviest = loads?.reduce((most, load) => Math.max(most, load), 0) || 1;
  const hairline = clamp(room / 32, 1.1, 2);
  const thinnest = lit ? Math.max(2.5, 1.3 * hairline) : 1.3 * hairline;
  const widest = Math.max(thinnest + 1, Math.min(clamp(room / 9, 3, 8), 2 + 2 * heaviest));
  const { faint, idle, flow, lonely, cut } = colours;
  const tones = [faint, faint, loads || lit || network.edgeCount > 300 ? idle : colours.muted, flow, lonely, cut];
  const edge = (e: number): EdgeLook => {
    const role = ROLES[roles[e]];
    const load = role === 'faded' ? 0 : (loads?.[e] ?? 0);
    const marked = role === 'cycle' || role === 'cut' ? Math.max(thinnest, clamp(room / 20, 1.5, 4)) : hairline;
    const size = load > 0 ? thinnest + ((widest - thinnest) * load) / heaviest : marked;
    const curvature = layout.bend[e];
    const headless = network.undirected?.[e] || network.edgeCount > MOST_ARROWS || room < 28;
    const types = TYPES[headless ? 'headless' : size < 3 && room > 70 ? 'thin' : 'thick'];
    const look = { color: tones[roles[e]], curvature, role, zIndex: roles[e] };
    // Sigma softens a curve's sides inwards, which takes about a pixel from its width.
    return curvature === 0 ? { ...look, size, type: types[0] } : { ...look, size: size + 1, type: types[1] };
  };
  return { node: (v: number): NodeLook => nodes[v], edge };
}
