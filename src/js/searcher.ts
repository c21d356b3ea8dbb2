import * as check from "./arguments.js";
import type { Grid } from "./grid.js";
import { addressOf, Resource } from "./handle.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Algorithm, Limits, Path, Point, Rule } from "./types.js";
import type { Address } from "./wasm.js";
import { eitherAt, type WeightedGrid } from "./weighted_grid.js";

function algorithmsFrom(n: number): string[] {
  const name = wasm.raw.cjps_algorithm_name(n);
  return name === 0 ? [] : [wasm.text(name), ...algorithmsFrom(n + 1)];
}

/** The names that a Searcher takes on a Grid. */
export const ALGORITHMS: readonly string[] = Object.freeze(algorithmsFrom(0));

const BYTES_PER_CELL = 2;
const MOST_BYTES = 400_000; // before its first query
const INDEX_BYTES_PER_CELL = 100;

const searcherAt = (searcher: Searcher) => addressOf(searcher, "searcher");

function limitsOf(limits: Limits): Address {
  check.options(limits, "maxLength", "maxExpansions");
  return c.limitsAt(limits);
}

/** Finds optimal paths. It holds the working memory of a search, so keep it for many queries. */
export class Searcher<Name extends string = string> extends Resource {
  /** A name that the compiler can see must be an Algorithm. Any other string is checked here. */
  constructor(
    grid: Grid | WeightedGrid,
    algorithm?: string extends Name ? string : Name & Algorithm,
    options: Rule = {},
    ...more: undefined[]
  ) {
    check.noMore(more);
    check.options(options, "moves", "cutCorners");
    const moves = check.rule(options);
    const address = check.withName(algorithm, (name) =>
      c.created((made) => wasm.call.cjps_searcher_create(eitherAt(grid), name, moves, made)),
    );
    const cells = grid.width * grid.height;
    const index = algorithm === "cjps-lm" ? INDEX_BYTES_PER_CELL * cells : 0;
    const bytes = Math.min(BYTES_PER_CELL * cells, MOST_BYTES) + index;
    super("searcher", address, wasm.raw.cjps_searcher_destroy, bytes);
  }

  find(start: Point, goal: Point, limits?: Limits, ...more: undefined[]): Path {
    check.noMore(more);
    const from = c.firstPoint(check.point(start, "start"));
    const to = c.secondPoint(check.point(goal, "goal"));
    const most = limits === undefined ? 0 : limitsOf(limits);
    wasm.throwIf(wasm.raw.cjps_find(searcherAt(this), from, to, most, c.RESULT));
    return c.readPath();
  }

  /** An optimal path to the goal that is cheapest to reach. */
  findAny(start: Point, goals: readonly Point[], limits: Limits = {}, ...more: undefined[]): Path {
    check.noMore(more);
    const from = check.point(start, "start");
    return check.withPoints(goals, "goals", (block, count) => {
      const most = limitsOf(limits);
      wasm.call.cjps_find_any(searcherAt(this), c.firstPoint(from), block, count, most, c.RESULT);
      return c.readPath();
    });
  }

  /** To the goal or, if that cannot be reached, to the reachable cell that is nearest to it. */
  findNearest(start: Point, goal: Point, ...more: undefined[]): Path {
    check.noMore(more);
    const [from, to] = [check.point(start, "start"), check.point(goal, "goal")];
    wasm.call.cjps_find_nearest(searcherAt(this), c.firstPoint(from), c.secondPoint(to), c.RESULT);
    return c.readPath();
  }
}
