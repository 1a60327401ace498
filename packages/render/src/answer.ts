import {
  findNode,
  type GraphInput,
  type GraphOptions,
  type KeyOf,
  MultiflowError,
  type Network,
  type Path,
} from '@multiflow/graph';
import { type Naming, openInput } from '@multiflow/graph/internal';

interface DrawableCut<Key> {
  value: number;
  lowerBound?: number;
  edges: ArrayLike<Key>;
  nodes?: ArrayLike<Key>;
}

/** The part of a result that a picture needs: a multiflow as the solvers return it, or one max flow with its paths. */
export type DrawableResult<Key = number> =
  | {
      algorithm?: string;
      terminals: ArrayLike<Key>;
      lonely?: ArrayLike<Key>;
      flow: { value: number; upperBound?: number; paths: readonly Path<Key>[] };
      cut: DrawableCut<Key>;
      warnings?: readonly string[];
    }
  | {
      sources: ArrayLike<Key>;
      sinks: ArrayLike<Key>;
      value: number;
      paths: readonly Path<Key>[];
      cut: DrawableCut<Key>;
    };

export interface RenderOptions extends GraphOptions {
  /** A heading, such as the name of the file. */
  title?: string;
  /** The half that the caption leads with. Default `flow`. */
  goal?: 'flow' | 'cut';
  /** The phrase that says what proves that half's bound, as from `explain` in `@multiflow/multiterminal`. */
  reason?: string;
  /** By default a picture is light, and a report follows its reader's setting. */
  theme?: 'light' | 'dark';
}

/** Either kind of result in one shape, by index. */
export interface Answer {
  network: Network;
  terminals: number[];
  lonely: number[];
  /** Only for a single max flow. */
  sinks?: number[];
  paths: Path[];
  cutEdges: number[];
  cutNodes: number[];
  flow: { value: number; bound: number };
  cut: { value: number; bound: number };
}

/** Finds a result's nodes and edges in the input, so that a result of another network is refused rather than drawn. */
export function openAnswer<Input extends GraphInput>(
  input: Input,
  result: DrawableResult<KeyOf<Input>>,
  options: GraphOptions,
): { answer: Answer; naming: Naming<KeyOf<Input>> } {
  const naming = openInput(input, options);
  if (!result?.cut?.edges || !('flow' in result ? result.flow?.paths : result.paths)) {
    throw new MultiflowError('INVALID_SOLUTION', 'the result must hold its paths and its cut');
  }
  const nodes = (names: ArrayLike<KeyOf<Input>> = []): number[] => naming.findNodes(names, 'node');
  const edges = (names: ArrayLike<KeyOf<Input>>): number[] => Array.from(names, (name) => naming.findEdge(name));
  const { value, paths } = 'flow' in result ? result.flow : result;
  const ends =
    'flow' in result
      ? { terminals: nodes(result.terminals), lonely: nodes(result.lonely) }
      : { terminals: [...nodes(result.sources), ...nodes(result.sinks)], lonely: [], sinks: nodes(result.sinks) };
  const answer: Answer = {
    network: naming.network,
    ...ends,
    paths: paths.map((path) => ({
      units: path.units,
      nodes: path.nodes.map((name) => findNode(naming.network, name)),
      edges: edges(path.edges),
    })),
    cutEdges: edges(result.cut.edges),
    cutNodes: nodes(result.cut.nodes),
    flow: { value, bound: ('flow' in result ? result.flow.upperBound : undefined) ?? result.cut.value },
    cut: { value: result.cut.value, bound: result.cut.lowerBound ?? value },
  };
  return { answer, naming };
}
