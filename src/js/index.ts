// Optimal paths on grids that change. This is the package's whole public interface.

export { ErodedGrid } from "./eroded_grid.js";
export { DistanceField } from "./field.js";
export { Grid, nearestFree } from "./grid.js";
export { cells, smooth } from "./paths.js";
export { ALGORITHMS, Searcher } from "./searcher.js";
export { Reservations, TimedSearcher } from "./timed.js";
export type {
  Algorithm, Footprint, Limits, Moves, Path, Point, Rule, Status, TimedAlgorithm, TimedPath,
} from "./types.js";
export { WeightedGrid } from "./weighted_grid.js";
