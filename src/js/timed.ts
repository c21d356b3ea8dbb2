import * as check from "./arguments.js";
import { type Grid, gridAt } from "./grid.js";
import { addressOf, Resource } from "./handle.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Limits, Point, TimedAlgorithm, TimedPath } from "./types.js";

const BYTES_PER_CELL = 1;
const FOREVER = 2n ** 63n - 1n;

const reservationsAt = (all: Reservations) => addressOf(all, "reservations", "a Reservations");
const int64 = (value: unknown, name: string) => BigInt(check.integer(value, name));

/** The moving obstacles on a grid: agents with known paths, and cells that are taken for a time. */
export class Reservations extends Resource {
  readonly width: number;
  readonly height: number;

  constructor(grid: Grid, ...more: undefined[]) {
    check.noMore(more);
    const address = c.created((made) => wasm.call.cjps_reservations_create(gridAt(grid), made));
    const bytes = BYTES_PER_CELL * grid.width * grid.height;
    super("reservations", address, wasm.raw.cjps_reservations_destroy, bytes);
    this.width = grid.width;
    this.height = grid.height;
  }

  /** Adds an agent, and returns its id. It stays on its last cell unless `stays` is false. */
  add(path: TimedPath, options?: { stays?: boolean }): number;
  /** The agent is on `cells[i]` at the time `startTime + i`. */
  add(cells: readonly Point[], startTime?: number, options?: { stays?: boolean }): number;
  add(agent: TimedPath | readonly Point[], ...rest: unknown[]): number {
    const startTime = Array.isArray(agent) ? rest.shift() : undefined;
    const options = (rest.shift() ?? {}) as { stays?: boolean };
    check.noMore(rest);
    check.options(options, "stays");
    const suffix = check.flag(options.stays ?? true, "stays") ? "" : "_transient";
    if (Array.isArray(agent)) {
      const time = int64(startTime ?? 0, "startTime");
      const name = `cjps_reservations_add${suffix}` as const;
      check.withPoints(agent, "cells", (cells, count) =>
        wasm.call[name](reservationsAt(this), cells, count, time, c.RESULT),
      );
    } else {
      c.withTimedPath(agent as TimedPath, (path) =>
        wasm.call[`cjps_reservations_add${suffix}_path`](reservationsAt(this), path, c.RESULT),
      );
    }
    return c.readInt();
  }

  /** Takes a cell at the times from `begin` to `end` - 1. Returns an id. */
  block(point: Point, begin: number, end = Infinity, ...more: undefined[]): number {
    check.noMore(more);
    const times = [int64(begin, "begin"), end === Infinity ? FOREVER : int64(end, "end")] as const;
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.call.cjps_reservations_block(reservationsAt(this), cell, ...times, c.RESULT);
    return c.readInt();
  }

  /** Removes an agent or a block. */
  remove(id: number): void {
    wasm.call.cjps_reservations_remove(reservationsAt(this), int64(id, "id"));
  }

  /** False for a wall, a point outside the grid, and a cell that is taken at that time. */
  isFree(point: Point, time: number, ...more: undefined[]): boolean {
    check.noMore(more);
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.call.cjps_reservations_is_free(reservationsAt(this), cell, int64(time, "time"), c.RESULT);
    return c.readInt() !== 0;
  }
}

/** Finds the earliest arrival among moving obstacles, with waits and four moves. */
export class TimedSearcher extends Resource {
  constructor(reservations: Reservations, algorithm?: TimedAlgorithm, ...more: undefined[]) {
    check.noMore(more);
    const address = check.withName(algorithm, (name) =>
      c.created((made) =>
        wasm.call.cjps_timed_searcher_create(reservationsAt(reservations), name, made),
      ),
    );
    const bytes = BYTES_PER_CELL * reservations.width * reservations.height;
    super("timed searcher", address, wasm.raw.cjps_timed_searcher_destroy, bytes);
  }

  /** The path ends at a time after which no obstacle visits the goal. */
  find(
    start: Point,
    goal: Point,
    options: Limits & { startTime?: number } = {},
    ...more: undefined[]
  ): TimedPath {
    check.noMore(more);
    check.options(options, "startTime", "maxLength", "maxExpansions");
    const [from, to] = [check.point(start, "start"), check.point(goal, "goal")];
    const time = int64(options.startTime ?? 0, "startTime");
    const limits = c.limitsAt(options);
    const self = addressOf(this, "timed searcher");
    wasm.call.cjps_timed_find(self, c.firstPoint(from), c.secondPoint(to), time, limits, c.RESULT);
    return c.readTimedPath();
  }
}
