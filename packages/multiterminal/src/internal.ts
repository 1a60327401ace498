/** What `@multiflow/milp` builds on. Not public API: it may change in any release. */

export { directedGadget } from '@multiflow/gadgets';
export type { Instance, Network, Path } from '@multiflow/graph';
export { spernerSplits } from './algorithms/sperner.js';
export { boundFromFractionalFlow } from './bounds/fractional-flow.js';
export { isolatingSides, labelsOfSides } from './bounds/isolating-cuts.js';
export { boundFromLengths, terminalDistance, UNIT_LENGTH } from './bounds/lengths.js';
export { NearestOrigins } from './bounds/nearest-origins.js';
export { type Split, solveSplit, splitBy } from './paper/split.js';
export { Incumbent } from './run/incumbent.js';
export { expand } from './search/cut-search.js';
export { FlowSearch } from './search/flow-search.js';
export { Routing } from './search/routing.js';
export { EDGES_FOR_BACKEND } from './search/stages.js';
export { adjacencyOf, flagsOf, indicesWhere } from './structure/adjacency.js';
export { BOTTOM, cutOfLabels, type Labels, labelsOfCut, reachLabels, TOP } from './structure/labels.js';
export { findLonely } from './structure/lonely.js';
export { PartCutter, pathInWhole, pathsInPart } from './structure/part.js';
export { findPieces } from './structure/pieces.js';
export { prune } from './structure/prune.js';
export { commonDivisor, cutValue, flowValue, spareCapacity } from './structure/totals.js';
