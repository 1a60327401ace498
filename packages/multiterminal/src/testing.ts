export { type ConformanceOptions, checkConformance } from './testing/conformance.js';
