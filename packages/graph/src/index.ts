export { type GraphInput, type GraphOptions, type KeyOf, toNetwork } from './compile.js';
export { type ErrorCode, isMultiflowError, MultiflowError } from './errors.js';
export { findNode, type NodeName } from './names.js';
export { createNetwork, type Instance, type Network, type NetworkData, nodeKey, type Path } from './network.js';
export { toGraph } from './to-graph.js';
