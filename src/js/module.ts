import code from "cjps-package.wasm";

import { type Address, Wasm } from "./wasm.js";

// WebAssembly passes a structure, such as a point, by its address.
type At = Address;

/** The functions of cjps.h that the package uses. */
interface Functions {
  cjps_algorithm_name(n: number): Address;

  cjps_grid_create(width: number, height: number, cells: At, made: At): void;
  cjps_grid_create_empty(width: number, height: number, made: At): void;
  cjps_grid_destroy: (grid: At) => void;
  cjps_grid_is_free(grid: At, point: At, isFree: At): number;
  cjps_grid_set_free(grid: At, point: At, isFree: boolean): number;
  cjps_grid_read(grid: At, cells: At, count: number): void;
  cjps_grid_write(grid: At, topLeft: At, width: number, height: number, cells: At): void;
  cjps_grid_nearest_free(grid: At, point: At, nearest: At): void;
  cjps_grid_create_view(source: At, made: At): void;
  cjps_grid_create_weighted(...all: [number, number, weights: At, zeroIsFree: boolean, At]): void;
  cjps_grid_weight(grid: At, point: At, weight: At): number;
  cjps_grid_set_weight(grid: At, point: At, weight: number): number;
  cjps_grid_write_weights(grid: At, topLeft: At, width: number, height: number, weights: At): void;
  cjps_grid_erode_disc(source: At, radius: number, made: At): void;
  cjps_grid_erode_rectangle(source: At, width: number, height: number, made: At): void;
  cjps_grid_update(eroded: At): void;

  cjps_searcher_create(grid: At, algorithm: At, moves: number, made: At): void;
  cjps_searcher_destroy: (searcher: At) => void;
  cjps_find(searcher: At, start: At, goal: At, limits: At, path: At): number;
  cjps_find_any(searcher: At, start: At, goals: At, count: number, limits: At, path: At): void;
  cjps_find_nearest(searcher: At, start: At, goal: At, path: At): void;
  cjps_smooth(grid: At, points: At, count: number, line: At, capacity: number, lineCount: At): void;

  cjps_field_create(grid: At, moves: number, made: At): void;
  cjps_field_destroy: (field: At) => void;
  cjps_field_compute(field: At, sources: At, count: number, maxLength: number): void;
  cjps_field_length(field: At, points: At, count: number, lengths: At): number;
  cjps_field_next(field: At, point: At, next: At): void;
  cjps_field_path_from(field: At, point: At, path: At): void;
  cjps_field_lengths: (field: At, lengths: At, count: number) => void;
  cjps_field_directions: (field: At, steps: At, count: number) => void;
  cjps_field_nearest_source: (field: At, indices: At, count: number) => void;

  cjps_reservations_create(grid: At, made: At): void;
  cjps_reservations_destroy: (all: At) => void;
  cjps_reservations_add(all: At, cells: At, count: number, startTime: bigint, id: At): void;
  cjps_reservations_add_path(all: At, path: At, id: At): void;
  cjps_reservations_add_transient(all: At, cells: At, count: number, time: bigint, id: At): void;
  cjps_reservations_add_transient_path(all: At, path: At, id: At): void;
  cjps_reservations_block(all: At, cell: At, begin: bigint, end: bigint, id: At): void;
  cjps_reservations_remove(all: At, id: bigint): void;
  cjps_reservations_is_free(all: At, cell: At, time: bigint, isFree: At): void;
  cjps_timed_searcher_create(all: At, algorithm: At, made: At): void;
  cjps_timed_searcher_destroy: (searcher: At) => void;
  cjps_timed_find(searcher: At, start: At, goal: At, startTime: bigint, limits: At, path: At): void;
}

export const wasm = new Wasm<Functions>(code);
