/** graphology's serialisation, which is the native format, and the node-link JSON of networkx and D3. */
import { MultiflowError } from '@multiflow/graph';
import { quote } from '@multiflow/graph/internal';
import { AttributedGraph, parseBoolean } from '../draft/attributed-graph.js';
import type { AttributeValue } from '../draft/capacity-attribute.js';
import type { Draft } from '../draft/draft.js';
import { listNames, malformed } from '../faults.js';
import type { ReadOptions } from '../options.js';
import { OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../text/ascii.js';
import { END } from '../text/cursor.js';
import { JsonCursor } from './json-cursor.js';

/** The version of the native format, which files carry as the graph attribute `multiflow`. */
export const FORMAT_VERSION = 1;

/** Where the value of each key of an object starts. */
type Members = Map<string, JsonCursor>;

const KNOWN_MEMBER =
  /^(options|attributes|graph|nodes|edges|links|directed|type|multiflow|terminals|source|sink|node_capacities)$/;

/** Checks an object's syntax and finds its members, so that they can be read in any order. */
function findMembers(json: JsonCursor | undefined, otherKeys: string[] = []): Members {
  const members: Members = new Map();
  if (json?.peek() !== OPEN_BRACE) return members;
  for (let more = json.open(OPEN_BRACE); more; more = json.more(OPEN_BRACE)) {
    const key = json.key();
    if (members.has(key)) throw malformed(`the key ${quote(key)} is given twice`, json.line);
    if (KNOWN_MEMBER.test(key)) members.set(key, json.fork());
    if (otherKeys.length < 20) otherKeys.push(key);
    json.skip();
  }
  return members;
}

function checkVersion(version: AttributeValue | undefined): void {
  if (version === undefined || Number(version) === FORMAT_VERSION) return;
  const fix = `this release reads version ${FORMAT_VERSION}, so update multiflow`;
  throw new MultiflowError('UNKNOWN_FORMAT', `the file is in version ${quote(version)} of the format; ${fix}`);
}

/** One name, or an array of names. */
function readNames(json: JsonCursor | undefined): string[] {
  if (!json || json.fork().value() === '') return json?.peek() === QUOTE ? [''] : [];
  if (json.peek() !== OPEN_BRACKET) return [json.name()];
  const names: string[] = [];
  for (let more = json.open(OPEN_BRACKET); more; more = json.more(OPEN_BRACKET)) names.push(json.name());
  return names;
}

function readBoolean(json: JsonCursor, key: string): boolean | undefined {
  const value = json.value();
  const truth = parseBoolean(value);
  if (truth !== undefined || value === '') return truth;
  throw malformed(`${quote(key)} must be true or false, not ${quote(value)}`, json.line);
}

/** Reads the members of a node but its id, be they its own or those of its `attributes`. */
function readNodeAttributes(json: JsonCursor, graph: AttributedGraph, node: number): void {
  for (let more = json.open(OPEN_BRACE); more; more = json.more(OPEN_BRACE)) {
    const key = json.key();
    if (key === 'attributes' && json.peek() === OPEN_BRACE) readNodeAttributes(json, graph, node);
    else if (key === 'pos' && json.peek() === OPEN_BRACKET) {
      for (let axis = 0, has = json.open(OPEN_BRACKET); has; axis++, has = json.more(OPEN_BRACKET)) {
        graph.setNodeAttribute(node, 'xy'[axis] ?? 'z', json.value(), json.line);
      }
    } else if (key === 'key' || key === 'id') json.skip();
    else graph.setNodeAttribute(node, key, json.value(), json.line);
  }
}

/** The node that the object ahead declares. Without an `id` or `key`, it goes by its position, as in D3. */
function identifyNode(json: JsonCursor, graph: AttributedGraph, position: number): number {
  let key: string | undefined;
  let id: string | undefined;
  json.lookAhead(() => {
    for (let more = json.open(OPEN_BRACE); more; more = json.more(OPEN_BRACE)) {
      const member = json.key();
      if (member === 'id') id = json.name();
      else if (member === 'key') key = json.name();
      else json.skip();
    }
  });
  return graph.nodes.add(id ?? key ?? String(position));
}

function readNodes(json: JsonCursor, graph: AttributedGraph): void {
  for (let position = 0, more = json.open(OPEN_BRACKET); more; position++, more = json.more(OPEN_BRACKET)) {
    if (json.peek() !== OPEN_BRACE) graph.declare(json.node(graph.nodes), json.line);
    else readNodeAttributes(json, graph, graph.declare(identifyNode(json, graph, position), json.line));
  }
}

/** What the file says of all its edges. */
interface EdgeStyle {
  isUndirected: boolean;
  /** Below this, a number for a node is its position, as D3 and networkx 1 have it. 0 if any node's id is a number. */
  positions: number;
}

function readEnd(json: JsonCursor, graph: AttributedGraph, { positions }: EdgeStyle): number {
  if (json.peek() === QUOTE) return json.node(graph.nodes);
  const name = json.name();
  return positions > 0 && /^\d+$/.test(name) && Number(name) < positions ? Number(name) : graph.nodes.add(name);
}

function readEdge(json: JsonCursor, graph: AttributedGraph, style: EdgeStyle): void {
  let tail = -1;
  let head = -1;
  let { isUndirected } = style;
  json.peek();
  const { line } = json;
  for (let more = json.open(OPEN_BRACE); more; more = json.more(OPEN_BRACE)) {
    const key = json.key();
    if (key === 'source' || (key === 'from' && tail < 0)) tail = readEnd(json, graph, style);
    else if (key === 'target' || (key === 'to' && head < 0)) head = readEnd(json, graph, style);
    else if (key === 'undirected') isUndirected = readBoolean(json, key) ?? isUndirected;
    else if (key === 'directed') isUndirected = !(readBoolean(json, key) ?? !isUndirected);
    else if (key === 'attributes' && json.peek() === OPEN_BRACE) {
      for (let has = json.open(OPEN_BRACE); has; has = json.more(OPEN_BRACE)) {
        graph.setEdgeAttribute(json.key(), json.value(), json.line);
      }
    } else if (key === 'key') json.skip();
    else graph.setEdgeAttribute(key, json.value(), json.line);
  }
  if (tail < 0 || head < 0) throw malformed(`an edge has no "${tail < 0 ? 'source' : 'target'}"`, line);
  graph.addEdge(tail, head, isUndirected, line);
}

function readGraphType(top: Members): AttributeValue | undefined {
  const directed = top.get('directed');
  if (directed) return readBoolean(directed, 'directed') === false ? 'undirected' : 'directed';
  const json = findMembers(top.get('options')).get('type');
  const type = json?.value().toString().trim().toLowerCase();
  if (!type || /^(directed|undirected|mixed)$/.test(type)) return type;
  throw malformed(`the graph's type is ${quote(type)}, not directed, undirected or mixed`, json?.line);
}

export function readJson(bytes: Uint8Array, options: ReadOptions): Draft {
  const json = new JsonCursor(bytes);
  const keys: string[] = [];
  const top: Members = json.peek() === OPEN_BRACE ? findMembers(json, keys) : new Map([['edges', json.fork()]]);
  if (json.peek() === OPEN_BRACKET && keys.length === 0) json.skip();
  if (json.peek() !== END) throw json.unexpected('one JSON object and nothing after it');
  const attributes = findMembers(top.get('attributes') ?? top.get('graph'));
  checkVersion(attributes.get('multiflow')?.value());
  const edges = top.get('edges') ?? top.get('links');
  if (!edges || (top.has('edges') && top.has('links'))) {
    const found = keys.length > 0 ? `its keys are ${listNames(keys)}` : 'it is empty';
    throw malformed(`a JSON graph has either "edges" or "links", as graphology and networkx write it, but ${found}`);
  }

  const graph = new AttributedGraph(options);
  const graphType = readGraphType(top);
  const nodes = top.get('nodes');
  if (nodes) readNodes(nodes, graph);
  const ids = graph.nodes.names;
  const positions = ids.some((id) => /^\d+$/.test(id)) ? 0 : ids.length;
  const style = { isUndirected: graphType === 'undirected', positions };
  if (top.has('links') && !graphType && !options.undirected && !options.duplex) {
    options.onNotice?.('the file does not say whether it is directed, so it is without --undirected');
  }
  for (let more = edges.open(OPEN_BRACKET); more; more = edges.more(OPEN_BRACKET)) readEdge(edges, graph, style);
  graph.checkDeclared();
  graph.hasNodeCapacities = attributes.get('node_capacities')?.value() === 'true';

  const draft = graph.toDraft();
  const member = (key: string): JsonCursor | undefined => attributes.get(key) ?? top.get(key);
  if (member('terminals') && !options.terminals) draft.terminals = readNames(member('terminals'));
  if (member('sink')) draft.sinks = readNames(member('sink'));
  if (member('source') && member('source')?.peek() !== OPEN_BRACE) {
    // Without a sink, "source" may well say where the data came from.
    const names = readNames(member('source'));
    if (member('sink') || names.every((name) => graph.nodes.find(name) >= 0)) draft.sources = names;
  }
  return draft;
}
