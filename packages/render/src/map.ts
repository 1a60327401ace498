/** A large network, drawn as a map: the marks of one look share one element, so that the file stays small. */
import { beside, Labels } from './labels.js';
import { px, type Scene } from './scene.js';
import { nodeName, shorten } from './text.js';

const MOST_NAMED_TERMINALS = 40;
/** XML readers refuse very long attributes. */
const MARKS_PER_ELEMENT = 5000;

/** Marks that fall on the same spot are written once. */
function strokes(marks: string[], colour: string, width: number, attributes = ''): string {
  const distinct = [...new Set(marks)];
  let paths = '';
  for (let i = 0; i < distinct.length; i += MARKS_PER_ELEMENT) {
    paths += `<path d="${distinct.slice(i, i + MARKS_PER_ELEMENT).join('')}"/>`;
  }
  return paths && `<g fill="none" stroke="${colour}" stroke-width="${px(width)}" ${attributes}>${paths}</g>`;
}

export function drawMap(scene: Scene): string[] {
  const { answer, loads, palette, x, y } = scene;
  const { tail, head, edgeCount } = answer.network;
  const round = edgeCount > 200_000 ? Math.round : px;
  const spot = (v: number): string => `${round(x[v])} ${round(y[v])}`;
  const line = (e: number): string => `M${spot(Math.min(tail[e], head[e]))}L${spot(Math.max(tail[e], head[e]))}`;
  const cut = new Set(answer.cutEdges);
  const lines = (keep: (e: number) => boolean, colour: string, attributes: string, least = 0): string[] => {
    const byWidth = new Map<number, string[]>();
    for (let e = 0; e < edgeCount; e++) {
      if (!keep(e)) continue;
      const width = Math.max(least, Math.round(4 * scene.stroke(loads[e])) / 4);
      if (!byWidth.has(width)) byWidth.set(width, []);
      byWidth.get(width)?.push(line(e));
    }
    return [...byWidth].sort(([a], [b]) => a - b).map(([width, marks]) => strokes(marks, colour, width, attributes));
  };

  const size = Math.min(14, Math.max(2.5, 110 / Math.sqrt(answer.terminals.length)));
  const dots = (nodes: number[], colour: string, width: number, cap = 'round'): string =>
    strokes(
      nodes.map((v) => `M${spot(v)}h.01`),
      colour,
      width,
      `stroke-linecap="${cap}"`,
    );
  const named = answer.terminals.length <= MOST_NAMED_TERMINALS ? answer.terminals : [];
  const labels = new Labels(scene);
  const font = `font-size="14" font-weight="600" fill="${palette.ink}"`;
  return [
    ...lines((e) => loads[e] === 0 && !cut.has(e), palette.idle, ''),
    ...lines((e) => loads[e] > 0 && !cut.has(e), palette.flow, 'stroke-linecap="round"'),
    // The opposite edge lies on the same line, and must not show between the dashes.
    ...lines((e) => cut.has(e), palette.paper, '', 1.25),
    ...lines((e) => cut.has(e), palette.cut, 'stroke-dasharray="6 2"', 1.25),
    dots(answer.cutNodes, palette.cut, 1.9 * size),
    dots(answer.lonely, palette.lonely, 1.5 * size),
    dots(answer.terminals, palette.terminal, size),
    dots(answer.sinks ?? [], palette.terminal, size, 'square'),
    ...named.map((v) => labels.write(shorten(nodeName(answer.network, v), 22), beside([x[v], y[v]], 0.7 * size), font)),
  ];
}
