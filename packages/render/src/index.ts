export type { DrawableResult, RenderOptions } from './answer.js';
export { renderHtml } from './html.js';
export { type Layout, layout } from './layout.js';
export { type Bottleneck, type Summary, summarize, type TerminalPair } from './summarize.js';
export { renderSvg } from './svg.js';
