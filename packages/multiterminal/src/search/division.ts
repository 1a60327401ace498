import type { Instance, Path } from '@multiflow/graph';
import type { Context, Solution } from '../algorithm.js';
import { solveSplit } from '../paper/split.js';
import { Incumbent } from '../run/incumbent.js';
import { flagsOf } from '../structure/adjacency.js';
import { findLonely } from '../structure/lonely.js';
import { PartCutter, pathInWhole } from '../structure/part.js';
import { findPieces } from '../structure/pieces.js';
import { liftDominated, prune } from '../structure/prune.js';
import { joinCuts, joinLowerBounds, joinPaths, joinUpperBounds, type SolvedPart } from './assembly.js';
import { shortenPaths } from './shortening.js';

interface Piece extends SolvedPart {
  readonly lonely: number[];
}

type Stage = (best: Incumbent, context: Context) => void;

/** Seconds. A shorter turn would be spent on starting. */
const LEAST_SHARE = 1;
/** On a piece with fewer edges the back end keeps to its time limit well enough not to count as blocking. */
const BLOCKING_EDGES = 200;

/**
 * An instance, pruned and divided into pieces that meet only at terminals. No path passes a terminal, so both optima
 * are sums over the pieces. Edges between two terminals, and pieces with no lonely terminal, are solved at once.
 */
export class Division {
  /** The pieces with a lonely terminal, smallest first. */
  private readonly pieces: Piece[] = [];
  private readonly settledPaths: Path[];
  private readonly settledCut: number[];
  /** The edges of all pieces, and of those improved since their answers were last put together. */
  private pieceEdges = 0;
  private unpublishedEdges = 1;

  constructor(
    private readonly whole: Instance,
    private readonly context: Context,
  ) {
    const pruned = liftDominated(prune(whole));
    const { nodeCount, tail, head, capacity } = pruned.network;
    const isTerminal = flagsOf(whole.terminals, nodeCount);
    const { pieces, between } = findPieces(pruned.network, (node) => !isTerminal[node]);
    this.settledPaths = between.map((e) => ({ units: capacity[e], nodes: [tail[e], head[e]], edges: [e] }));
    this.settledCut = between;
    const cutter = new PartCutter(pruned);
    for (const edges of pieces.sort((a, b) => a.length - b.length)) {
      const part = cutter.cut(edges);
      const lonely = findLonely(part);
      this.pieceEdges += edges.length;
      const terminals = [...part.terminals];
      if (lonely.length > 0) this.pieces.push({ part, lonely, best: new Incumbent(part) });
      else {
        const { paths, cut } = solveSplit(part.network, { senders: terminals, receivers: terminals });
        for (const path of paths) this.settledPaths.push(pathInWhole(part, path));
        for (const edge of cut) this.settledCut.push(part.edgeOf[edge]);
      }
    }
    this.publish();
  }

  /** Whether there is neither reason nor time to go on. */
  private isDone(): boolean {
    return this.context.isGoodEnough() || this.context.shouldStop();
  }

  /** Runs a stage on each piece that has a gap. */
  run(stage: Stage): void {
    for (const piece of this.openPieces()) if (!this.isDone()) stage(piece.best, this.contextOf(piece, 0));
    this.publish();
  }

  /**
   * As `run`, for a stage that may take any time: no piece takes the share of those after it. A piece that used up its
   * share gets another turn, with what the easy ones left over.
   */
  runInTurns(stage: Stage): void {
    const waiting = this.openPieces();
    for (let turn = 0; turn < waiting.length && !this.isDone(); turn++) {
      const left = this.context.secondsLeft();
      const share = Math.max(left / (waiting.length - turn), LEAST_SHARE);
      const context = this.contextOf(waiting[turn], share < left ? left - share : 0);
      stage(waiting[turn].best, context);
      if (context.shouldStop() && !context.isGoodEnough()) waiting.push(waiting[turn]);
    }
    this.publish();
  }

  /** Takes the detours out of the paths, if there is time. */
  finish(): void {
    for (const { part, best } of this.pieces) {
      if (this.context.secondsLeft() > 1) best.offer({ paths: shortenPaths(part, best.paths) });
    }
    this.unpublishedEdges = this.pieceEdges;
    this.publish();
  }

  private openPieces(): Piece[] {
    return this.pieces.filter(({ best }) => !best.isOptimal(this.context.goal));
  }

  /** The context of one piece, whose time ends `reserved` seconds before the run's. */
  private contextOf({ best, lonely, part }: Piece, reserved: number): Context {
    const { context } = this;
    return {
      ...context,
      lonely,
      secondsLeft: () => context.secondsLeft() - reserved,
      shouldStop: () => context.shouldStop() || (reserved > 0 && context.secondsLeft() <= reserved),
      isGoodEnough: () => best.isOptimal(context.goal) || context.isGoodEnough(),
      offer: (solution: Solution): void => {
        const { revision } = best;
        best.offer(solution);
        if (best.revision !== revision) this.unpublishedEdges += part.network.edgeCount;
        // Paced by size and not by the clock, so that the same seed gives the same answer.
        if (4 * this.unpublishedEdges >= this.pieceEdges) this.publish();
      },
      report: (stage: string, blocking = false): void => {
        const blocks = blocking && part.network.edgeCount >= BLOCKING_EDGES;
        if (blocks) this.publish();
        context.report(stage, blocks);
      },
    };
  }

  private publish(): void {
    if (this.unpublishedEdges === 0) return;
    const { whole, pieces, context, settledPaths, settledCut } = this;
    const solver = context.backend?.name;
    context.offer({ paths: joinPaths(pieces, settledPaths), cut: joinCuts(pieces, settledCut) });
    for (const bound of joinUpperBounds(whole, pieces, settledCut, solver)) context.offer(bound);
    for (const bound of joinLowerBounds(whole, pieces, settledPaths, solver)) context.offer(bound);
    this.unpublishedEdges = 0;
  }
}
