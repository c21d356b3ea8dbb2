import * as check from "./arguments.js";
import { addressOf, Resource } from "./handle.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Point } from "./types.js";
import type { Address } from "./wasm.js";

type Cells = Uint8Array | Uint8ClampedArray;

const BYTES_PER_CELL = 2;

/** @internal */
export const gridAt = (grid: Grid): Address => addressOf(grid, "grid", "a Grid");

/** Free and blocked cells. It may change between queries. */
export class Grid extends Resource {
  readonly width: number;
  readonly height: number;

  /** Copies `cells`, row by row; non-zero is free. Without them, all are free. */
  constructor(width: number, height: number, cells?: Cells, ...more: undefined[]) {
    check.noMore(more);
    check.notRows(width);
    const count = check.integer(width, "width") * check.integer(height, "height");
    const address = c.created((made) => {
      if (cells === undefined) return wasm.call.cjps_grid_create_empty(width, height, made);
      check.withCells(cells, count, (at) => wasm.call.cjps_grid_create(width, height, at, made));
    });
    super("grid", address, wasm.raw.cjps_grid_destroy, BYTES_PER_CELL * count);
    this.width = width;
    this.height = height;
  }

  /** From arrays or strings, the top one first. The function says which cells are free. */
  static fromRows<Cell>(
    rows: ArrayLike<ArrayLike<Cell>>,
    isFree: (cell: Cell) => boolean,
    ...more: undefined[]
  ): Grid {
    check.noMore(more);
    const width = typeof rows === "object" ? rows?.[0]?.length : undefined;
    if (width === undefined) throw check.wrong("rows", "an array of arrays or strings", rows);
    if (typeof isFree !== "function") {
      throw check.wrong("isFree", "a function, such as (cell) => cell === 0", isFree);
    }
    const cells = new Uint8Array(width * rows.length);
    for (let y = 0; y < rows.length; ++y) {
      if (rows[y]?.length !== width) throw check.wrong(`rows[${y}]`, `${width} long`, rows[y]);
      for (let x = 0; x < width; ++x) {
        cells[y * width + x] = Number(check.flag(isFree(rows[y][x]), "the result of isFree"));
      }
    }
    return new Grid(width, rows.length, cells);
  }

  /** False for a blocked cell, and for a point outside the grid. */
  isFree(point: Point): boolean {
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.throwIf(wasm.raw.cjps_grid_is_free(gridAt(this), cell, c.RESULT));
    return c.readInt() !== 0;
  }

  /** Frees or blocks one cell, in constant time. */
  setFree(point: Point, free: boolean, ...more: undefined[]): void {
    check.noMore(more);
    check.flag(free, "free");
    const cell = c.firstPoint(check.point(point, "the point"));
    wasm.throwIf(wasm.raw.cjps_grid_set_free(gridAt(this), cell, free));
  }

  /** A copy of all cells, as the constructor takes them. */
  read(...more: undefined[]): Uint8Array {
    check.noMore(more);
    const count = this.width * this.height;
    return wasm.withRoom(count, (block) => {
      wasm.call.cjps_grid_read(gridAt(this), block, count);
      return wasm.bytes.slice(block, block + count);
    });
  }

  /** Overwrites a rectangle, which must lie on the grid. */
  write(topLeft: Point, width: number, height: number, cells: Cells, ...more: undefined[]): void {
    check.noMore(more);
    const corner = check.point(topLeft, "topLeft");
    const count = check.integer(width, "width") * check.integer(height, "height");
    check.withCells(cells, count, (block) =>
      wasm.call.cjps_grid_write(gridAt(this), c.firstPoint(corner), width, height, block),
    );
  }
}

/** The nearest free cell in a straight line, whatever lies between. Undefined if none is free. */
export function nearestFree(
  grid: Grid,
  point: Point,
  ...more: undefined[]
): [x: number, y: number] | undefined {
  check.noMore(more);
  const cell = c.firstPoint(check.point(point, "the point"));
  wasm.call.cjps_grid_nearest_free(gridAt(grid), cell, c.RESULT);
  return c.readPoints(c.RESULT, 1).find(([x]) => x >= 0);
}

/** @internal The grid within another object, which cannot be changed by itself. */
export function viewOf(owner: Address, width: number, height: number): Grid {
  const address = c.created((made) => wasm.call.cjps_grid_create_view(owner, made));
  const parts = ["grid", address, wasm.raw.cjps_grid_destroy, 0];
  return Object.assign(Reflect.construct(Resource, parts, Grid) as Grid, { width, height });
}
