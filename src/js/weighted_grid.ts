import * as check from "./arguments.js";
import { type Grid, gridAt, viewOf } from "./grid.js";
import { addressOf, Resource } from "./handle.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Point } from "./types.js";
import type { Address } from "./wasm.js";

type Weights = ArrayBufferView & ArrayLike<number>;

const BYTES_PER_CELL = 8;

const weightsAt = (terrain: WeightedGrid) => addressOf(terrain, "weighted grid", "a WeightedGrid");

/** @internal */
export const eitherAt = (grid: Grid | WeightedGrid): Address =>
  grid instanceof WeightedGrid ? weightsAt(grid) : gridAt(grid);

// Single precision would round a weight far out of range to 0 or Infinity, and so to a wall.
function single(weight: number): number {
  const rounded = Math.fround(weight);
  if (weight > 0 && weight < Infinity && (rounded === 0 || rounded === Infinity)) {
    throw new RangeError(`the weight ${weight} is out of range`);
  }
  return weight < 0 ? Infinity : rounded; // a tiny negative weight would round to 0
}

function withWeights<Result>(
  weights: Weights,
  count: number,
  use: (block: Address) => Result,
): Result {
  if (!ArrayBuffer.isView(weights) || typeof (weights[0] ?? weights.length) !== "number") {
    throw check.wrong("weights", "a typed array of numbers", weights);
  }
  if (weights.length !== count) {
    throw new RangeError(`weights must be width x height = ${count} long, not ${weights.length}`);
  }
  const singles = new Float32Array(count);
  for (let n = 0; n < count; ++n) singles[n] = single(weights[n]);
  return wasm.withCopy(singles, use);
}

/**
 * Cells that cost more or less to cross. A weight that is negative, infinite or NaN is a wall. So
 * is 0, unless `zeroIsFree` is set; such a cell then costs nothing to cross.
 */
export class WeightedGrid extends Resource {
  readonly width: number;
  readonly height: number;
  /** A read-only Grid of the free and blocked cells, which follows changes to the weights. */
  readonly grid: Grid;

  /** Copies any typed array, row by row, in single precision. */
  constructor(
    width: number,
    height: number,
    weights: Weights,
    options: { zeroIsFree?: boolean } = {},
    ...more: undefined[]
  ) {
    check.noMore(more);
    check.options(options, "zeroIsFree");
    const zeroIsFree = check.flag(options.zeroIsFree ?? false, "zeroIsFree");
    const count = check.integer(width, "width") * check.integer(height, "height");
    const address = withWeights(weights, count, (block) =>
      c.created((at) => wasm.call.cjps_grid_create_weighted(width, height, block, zeroIsFree, at)),
    );
    super("weighted grid", address, wasm.raw.cjps_grid_destroy, BYTES_PER_CELL * count);
    this.width = width;
    this.height = height;
    this.grid = viewOf(address, width, height);
  }

  /** Infinity for a wall, and for a point outside the grid. */
  weight(point: Point): number {
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.throwIf(wasm.raw.cjps_grid_weight(weightsAt(this), cell, c.RESULT));
    return wasm.floats[c.RESULT >> 2];
  }

  /** In constant time. */
  setWeight(point: Point, weight: number, ...more: undefined[]): void {
    check.noMore(more);
    if (typeof weight !== "number") throw check.wrong("weight", "a number", weight);
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.throwIf(wasm.raw.cjps_grid_set_weight(weightsAt(this), cell, single(weight)));
  }

  /** Overwrites a rectangle, which must lie on the grid. */
  write(
    topLeft: Point,
    width: number,
    height: number,
    weights: Weights,
    ...more: undefined[]
  ): void {
    check.noMore(more);
    const corner = check.point(topLeft, "topLeft");
    const count = check.integer(width, "width") * check.integer(height, "height");
    withWeights(weights, count, (at) =>
      wasm.call.cjps_grid_write_weights(weightsAt(this), c.firstPoint(corner), width, height, at),
    );
  }

  override dispose(): void {
    super.dispose();
    this.grid.dispose();
  }
}
