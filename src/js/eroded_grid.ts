import * as check from "./arguments.js";
import { type Grid, gridAt, viewOf } from "./grid.js";
import { addressOf, Resource } from "./handle.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Footprint } from "./types.js";
import type { Address } from "./wasm.js";

const BYTES_PER_CELL = 2;

function eroded(
  source: Grid,
  footprint: { radius?: number; width?: number; height?: number },
): Address {
  check.options(footprint, "radius", "width", "height");
  const { radius, width, height } = footprint;
  if ((radius === undefined) === (width === undefined && height === undefined)) {
    throw new TypeError("give either a radius, or a width and a height");
  }
  if (radius !== undefined) {
    const size = check.limit(radius, "radius");
    return c.created((made) => wasm.call.cjps_grid_erode_disc(gridAt(source), size, made));
  }
  const size = [check.integer(width, "width"), check.integer(height, "height")] as const;
  return c.created((made) => wasm.call.cjps_grid_erode_rectangle(gridAt(source), ...size, made));
}

/** The cells of a source where a disc or a rectangle fits. Outside the source is wall. */
export class ErodedGrid extends Resource {
  /** For any searcher or field. Only `update` changes it. */
  readonly grid: Grid;

  constructor(source: Grid, footprint: Footprint, ...more: undefined[]) {
    check.noMore(more);
    const address = eroded(source, footprint);
    const bytes = BYTES_PER_CELL * source.width * source.height;
    super("eroded grid", address, wasm.raw.cjps_grid_destroy, bytes);
    this.grid = viewOf(address, source.width, source.height);
  }

  /** Catches up with the changes of its source. */
  update(...more: undefined[]): void {
    check.noMore(more);
    wasm.call.cjps_grid_update(addressOf(this, "eroded grid", "an ErodedGrid"));
  }

  override dispose(): void {
    super.dispose();
    this.grid.dispose();
  }
}
