import type { Suite } from '../suite.js';
import { algorithms } from './algorithms.js';
import { command } from './command.js';
import { compile } from './compile.js';
import { javascript } from './javascript.js';
import { maxflow } from './maxflow.js';
import { memory } from './memory.js';
import { read } from './read.js';
import { resolve } from './resolve.js';
import { streets } from './streets.js';
import { textbook } from './textbook.js';

export const SUITES: Suite[] = [
  maxflow,
  javascript,
  memory,
  resolve,
  compile,
  command,
  read,
  algorithms,
  textbook,
  streets,
];
