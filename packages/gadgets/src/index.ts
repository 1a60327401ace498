export { directedGadget } from './directed.js';
export type { Gadget, GadgetSolution, LiftedSolution } from './lift.js';
export { type NodeCapacityOptions, nodeCapacityGadget } from './node-capacity.js';
