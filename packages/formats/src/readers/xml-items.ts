import type { AttributedGraph } from '../draft/attributed-graph.js';
import { requiredAttribute, type XmlElement } from './xml.js';

/** An attribute as GraphML and GEXF declare it, ahead of the nodes and edges that refer to it by its id. */
export interface Declaration {
  name: string;
  fallback?: string;
}

/** A node or edge whose end tag is still to come. */
interface Item {
  element: XmlElement;
  /** A node's index; -1 for an edge. */
  node: number;
  values: [name: string, value: string, line: number][];
}

/** What GraphML and GEXF share: declared attributes with defaults, on nodes and edges that may nest. */
export class XmlItems {
  readonly declared: Record<'node' | 'edge', Map<string, Declaration>> = { node: new Map(), edge: new Map() };
  private readonly open: Item[] = [];

  constructor(private readonly graph: AttributedGraph) {}

  openNode(element: XmlElement): void {
    const node = this.graph.declare(this.graph.nodes.add(requiredAttribute(element, 'id')), element.line);
    this.openItem(element, node);
  }

  openEdge(element: XmlElement): void {
    this.openItem(element, -1);
  }

  /** Gives the innermost open item a value. */
  set(name: string, value: string, line: number): void {
    this.open.at(-1)?.values.push([name, value, line]);
  }

  /** As `set`, for the attribute that was declared with this id. */
  setDeclared(id: string, value: string, line: number): void {
    const declared = this.declared[this.open.at(-1)?.node === -1 ? 'edge' : 'node'];
    this.set(declared.get(id)?.name ?? id, value, line);
  }

  closeNode(): void {
    const { node, values } = this.closeItem('node');
    for (const [name, value, line] of values) this.graph.setNodeAttribute(node, name, value, line);
  }

  /** A mutual edge is a directed one each way. */
  closeEdge(type: 'directed' | 'undirected' | 'mutual'): void {
    const { graph } = this;
    const { element, values } = this.closeItem('edge');
    const tail = graph.nodes.add(requiredAttribute(element, 'source'));
    const head = graph.nodes.add(requiredAttribute(element, 'target'));
    for (let copy = 0; copy < (type === 'mutual' ? 2 : 1); copy++) {
      for (const [name, value, line] of values) graph.setEdgeAttribute(name, value, line);
      graph.addEdge(copy ? head : tail, copy ? tail : head, type === 'undirected', element.line);
    }
  }

  private openItem(element: XmlElement, node: number): void {
    const values: Item['values'] = [];
    for (const name in element.attributes) {
      if (name === 'id' || name === 'source' || name === 'target') continue;
      values.push([name, element.attributes[name] ?? '', element.line]);
    }
    this.open.push({ element, node, values });
  }

  private closeItem(what: 'node' | 'edge'): Item {
    const item = this.open.pop() as Item;
    for (const { name, fallback } of this.declared[what].values()) {
      if (fallback === undefined || item.values.some(([given]) => given === name)) continue;
      item.values.push([name, fallback, item.element.line]);
    }
    return item;
  }
}
