/** A small network, drawn in full: every name, arrow and number. */
import { px, type Scene } from './scene.js';
import { escapeText, formatNumber, nodeName, shorten } from './text.js';

type Point = [x: number, y: number];

const TERMINAL_RADIUS = 15;
const NODE_RADIUS = 11;
const MOST_NUMBERED_EDGES = 90;

function towards([x, y]: Point, [goalX, goalY]: Point, distance: number): Point {
  const share = distance / (Math.hypot(goalX - x, goalY - y) || 1);
  return [x + (goalX - x) * share, y + (goalY - y) * share];
}

function at([x, y]: Point): string {
  return `${px(x)} ${px(y)}`;
}

/** Text with a rim of the paper's colour, so that it can be read across an edge. */
export function haloText({ palette }: Scene, [x, y]: Point, text: string, attributes: string): string {
  const common = `x="${px(x)}" y="${px(y)}" text-anchor="middle"`;
  const rim = `stroke="${palette.paper}" stroke-width="5" stroke-linejoin="round" paint-order="stroke"`;
  return `<text ${common} ${rim} ${attributes}>${escapeText(text)}</text>`;
}

/** The edge's line, its arrowhead if it has one, and the place for its numbers. */
function edgeShape(scene: Scene, e: number, radii: number[]): { line: string; arrow?: string; middle: Point } {
  const { x, y, bend } = scene;
  const { tail, head, undirected } = scene.answer.network;
  const [u, v] = [tail[e], head[e]];
  if (u === v) {
    const middle: Point = [x[u] + radii[u] + 12, y[u] - radii[u] - 12];
    return {
      line: `M${at([x[u], y[u] - radii[u]])}A${radii[u]} ${radii[u]} 0 1 1 ${at([x[u] + radii[u], y[u]])}`,
      middle,
    };
  }
  const control: Point = [(x[u] + x[v]) / 2 + bend[e] * (y[v] - y[u]), (y[u] + y[v]) / 2 - bend[e] * (x[v] - x[u])];
  const start = towards([x[u], y[u]], control, radii[u]);
  const tip = towards([x[v], y[v]], control, radii[v] + (undirected?.[e] ? 0 : 1));
  // Off centre, so that the numbers of two edges that cross in the middle do not meet.
  const mix = (i: 0 | 1): number => 0.58 ** 2 * start[i] + 2 * 0.58 * 0.42 * control[i] + 0.42 ** 2 * tip[i];
  const middle: Point = [mix(0), mix(1)];
  if (undirected?.[e]) return { line: `M${at(start)}Q${at(control)} ${at(tip)}`, middle };
  const base = towards(tip, control, 8 + 1.2 * scene.stroke(scene.loads[e]));
  const [wingX, wingY] = [0.48 * (tip[1] - base[1]), 0.48 * (base[0] - tip[0])];
  const arrow = `M${at(tip)}L${at([base[0] + wingX, base[1] + wingY])}L${at([base[0] - wingX, base[1] - wingY])}Z`;
  return { line: `M${at(start)}Q${at(control)} ${at(towards(base, tip, 0.5))}`, arrow, middle };
}

function drawEdges(scene: Scene, radii: number[]): { lines: string[]; numbers: string[] } {
  const { answer, loads, palette } = scene;
  const { network } = answer;
  const cut = new Set(answer.cutEdges);
  const lines: string[] = [];
  const numbers: string[] = [];
  for (const e of [...loads.keys()].sort((a, b) => Math.sign(loads[a]) - Math.sign(loads[b]))) {
    const { line, arrow, middle } = edgeShape(scene, e, radii);
    const colour = cut.has(e) ? palette.cut : loads[e] > 0 ? palette.flow : palette.idle;
    const amounts = `${formatNumber(loads[e])}/${formatNumber(network.capacity[e])}`;
    const ends = [network.tail[e], network.head[e]].map((v) => nodeName(network, v));
    const title = `${ends.join(network.undirected?.[e] ? ' – ' : ' → ')}: ${amounts}${cut.has(e) ? ', cut' : ''}`;
    const stroke = `stroke="${colour}" stroke-width="${px(scene.stroke(loads[e]))}"`;
    lines.push(
      `<g><title>${escapeText(title)}</title>` +
        `<path d="${line}" fill="none" ${stroke}${cut.has(e) ? ' stroke-dasharray="9 4"' : ''}/>` +
        `${arrow ? `<path d="${arrow}" fill="${colour}"/>` : ''}</g>`,
    );
    if (network.edgeCount > MOST_NUMBERED_EDGES && !cut.has(e)) continue;
    const fill = loads[e] > 0 ? palette.ink : palette.muted;
    numbers.push(haloText(scene, [middle[0], middle[1] + 4], amounts, `font-size="12" fill="${fill}"`));
  }
  return { lines, numbers };
}

/** A name that is too long for its circle goes above or below it, on the side with fewer edges. */
function nameHeight({ answer, x, y }: Scene, v: number, radius: number): number {
  const { tail, head } = answer.network;
  let below = 0;
  tail.forEach((from, e) => {
    const other = from === v ? head[e] : head[e] === v ? from : v;
    below += ((y[other] - y[v]) / (Math.hypot(x[other] - x[v], y[other] - y[v]) || 1)) ** 3;
  });
  return below > 0.01 ? y[v] - radius - 7 : y[v] + radius + 16;
}

function drawNode(scene: Scene, v: number, radius: number): string {
  const { answer, palette, x, y } = scene;
  const terminal = answer.terminals.includes(v);
  const name = nodeName(answer.network, v);
  const limit = answer.network.nodeCapacity?.[v] ?? Infinity;
  const text = shorten(name, 22) + (limit < Infinity ? ` ≤ ${formatNumber(limit)}` : '');
  const circle = (r: number, paint: string): string => `<circle cx="${px(x[v])}" cy="${px(y[v])}" r="${r}" ${paint}/>`;
  const hollow = `fill="${palette.paper}" stroke="${palette.muted}" stroke-width="1.5"`;
  const solid = `fill="${palette.terminal}"`;
  const parts = [`<title>${escapeText(name)}</title>`];
  if (answer.sinks?.includes(v)) {
    parts.push(`<rect x="${px(x[v] - 13)}" y="${px(y[v] - 13)}" width="26" height="26" rx="3" ${solid}/>`);
  } else parts.push(terminal ? circle(TERMINAL_RADIUS, solid) : circle(NODE_RADIUS, hollow));
  if (answer.lonely.includes(v))
    parts.push(circle(radius - 1, `fill="none" stroke="${palette.lonely}" stroke-width="3"`));
  if (answer.cutNodes.includes(v)) {
    parts.push(circle(radius + 2, `fill="none" stroke="${palette.cut}" stroke-width="4" stroke-dasharray="6 3"`));
  }
  const font = terminal ? 'font-size="13" font-weight="600"' : 'font-size="12"';
  if (text.length <= (terminal ? 3 : 2)) {
    const place = `x="${px(x[v])}" y="${px(y[v] + 4.5)}" text-anchor="middle"`;
    parts.push(`<text ${place} ${font} fill="${terminal ? palette.paper : palette.ink}">${escapeText(text)}</text>`);
  } else parts.push(haloText(scene, [x[v], nameHeight(scene, v, radius)], text, `${font} fill="${palette.ink}"`));
  return `<g>${parts.join('')}</g>`;
}

export function drawDiagram(scene: Scene): string[] {
  const radii = new Array<number>(scene.x.length).fill(NODE_RADIUS);
  for (const v of scene.answer.terminals) radii[v] = TERMINAL_RADIUS;
  for (const v of scene.answer.lonely) radii[v] = TERMINAL_RADIUS + 5;
  const { lines, numbers } = drawEdges(scene, radii);
  return [...lines, ...radii.map((radius, v) => drawNode(scene, v, radius)), ...numbers];
}
