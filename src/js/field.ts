import * as check from "./arguments.js";
import type { Grid } from "./grid.js";
import { addressOf, Resource } from "./handle.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Path, Point, Rule } from "./types.js";
import { eitherAt, type WeightedGrid } from "./weighted_grid.js";

const BYTES_PER_CELL = 5;

const fieldAt = (field: DistanceField) => addressOf(field, "field");
const COPY = Symbol("copy");

type Fill = typeof wasm.call.cjps_field_lengths;

interface Rasters {
  lengths?: Float64Array;
  directions?: Int8Array;
  nearestSource?: Int32Array;
}

function copyRaster(field: DistanceField, bytesPerCell: number, fill: Fill): ArrayBuffer {
  const { cells } = field[COPY];
  return wasm.withRoom(bytesPerCell * cells, (block) => {
    fill(fieldAt(field), block, cells);
    return wasm.bytes.buffer.slice(block, block + bytesPerCell * cells);
  });
}

/** The length from every cell to the nearest of some sources, on the grid as `compute` found it. */
export class DistanceField extends Resource {
  /** @internal */
  readonly [COPY]: { cells: number; rasters: Rasters };

  constructor(
    grid: Grid | WeightedGrid,
    sources: readonly Point[],
    options: Rule & { maxLength?: number } = {},
    ...more: undefined[]
  ) {
    check.noMore(more);
    check.options(options, "maxLength", "moves", "cutCorners");
    const moves = check.rule(options);
    const address = c.created((made) => wasm.call.cjps_field_create(eitherAt(grid), moves, made));
    super("field", address, wasm.raw.cjps_field_destroy, BYTES_PER_CELL * grid.width * grid.height);
    this[COPY] = { cells: grid.width * grid.height, rasters: {} };
    try {
      this.compute(sources, { maxLength: options.maxLength });
    } catch (error) {
      super.dispose();
      throw error;
    }
  }

  /** Uses it again. Sources that are blocked or outside the grid are left out. */
  compute(
    sources: readonly Point[],
    options: { maxLength?: number } = {},
    ...more: undefined[]
  ): void {
    check.noMore(more);
    check.options(options, "maxLength");
    const maxLength = check.limit(options.maxLength, "maxLength");
    this[COPY].rasters = {};
    check.withPoints(sources, "sources", (block, count) =>
      wasm.call.cjps_field_compute(fieldAt(this), block, count, maxLength),
    );
  }

  /** Row by row; Infinity where it is not reached. It is copied out once for each `compute`. */
  get lengths(): Float64Array {
    const fill = wasm.call.cjps_field_lengths;
    return (this[COPY].rasters.lengths ??= new Float64Array(copyRaster(this, 8, fill)));
  }

  /** Likewise, the x and y of each cell's first step. Both are 0 where there is none. */
  get directions(): Int8Array {
    const fill = wasm.call.cjps_field_directions;
    return (this[COPY].rasters.directions ??= new Int8Array(copyRaster(this, 2, fill)));
  }

  /** Likewise, the index of the source that the directions lead to, or -1. */
  get nearestSource(): Int32Array {
    const fill = wasm.call.cjps_field_nearest_source;
    return (this[COPY].rasters.nearestSource ??= new Int32Array(copyRaster(this, 4, fill)));
  }

  /** The length from one cell. This takes constant time. */
  length(point: Point): number {
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.throwIf(wasm.raw.cjps_field_length(fieldAt(this), cell, 1, c.RESULT));
    return wasm.doubles[c.RESULT >> 3];
  }

  /** An optimal path to the nearest source. */
  pathFrom(point: Point): Path {
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.call.cjps_field_path_from(fieldAt(this), cell, c.RESULT);
    return c.readPath();
  }

  /** The next cell on that path. Undefined at a source, or if there is no path. */
  next(point: Point): [x: number, y: number] | undefined {
    const from = check.point(point, "the point");
    wasm.call.cjps_field_next(fieldAt(this), c.firstPoint(from), c.RESULT);
    const [to] = c.readPoints(c.RESULT, 1);
    return to[0] === from[0] && to[1] === from[1] ? undefined : to;
  }

  override dispose(): void {
    super.dispose();
    this[COPY].rasters = {};
  }
}
