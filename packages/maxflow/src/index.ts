export { decomposeFlow } from './decompose.js';
export { maxFlow, minCut } from './max-flow.js';
export type { CutSide, EdgeFlows, MaxFlowOptions, MaxFlowResult, MinCut, NodeNames } from './result.js';
export { MaxFlowSolver } from './solver.js';
