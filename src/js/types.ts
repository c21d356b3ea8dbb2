/** A cell. [0, 0] is the top left. */
export type Point = readonly [x: number, y: number];

/** The movement rule. With eight moves, a diagonal one does not cut corners. */
export type Moves = 4 | 8;

export interface Rule {
  moves?: Moves;
  /** A diagonal step may pass walls. It needs a WeightedGrid. */
  cutCorners?: boolean;
}

/**
 * A disc fits where every wall's centre is farther than the radius from the cell's centre.
 * A rectangle is placed by its top left cell.
 */
export type Footprint = { radius: number } | { width: number; height: number };

// The build replaces this with the names in the library's table.
type TableName = string & Record<never, never>;

/** The names in ALGORITHMS, warthog's names for two of them, and the default for a WeightedGrid. */
export type Algorithm = TableName | "jps2" | "jps2-prune2" | "tiles";

export type Status = "found" | "no_path" | "blocked_endpoint" | "over_limit";

/** The answer to a query. It is plain data, and needs no disposing of. */
export interface Path {
  readonly found: boolean;
  readonly status: Status;
  /** In cell widths. Infinity if no path was found. */
  readonly length: number;
  /** Start to goal. Each segment is straight or diagonal. */
  readonly waypoints: [x: number, y: number][];
}

export type TimedAlgorithm = "bitboard" | "sipp" | "jpst" | "cjpst" | "bfs";

/** The answer to a query among moving obstacles. Without a path, both times are Infinity. */
export interface TimedPath {
  readonly found: boolean;
  readonly status: Status;
  /** The time from which the agent stays on the goal. */
  readonly arrival: number;
  /** The time steps from the start to the arrival. */
  readonly length: number;
  /** Start to goal. Each segment is a wait, or a straight run of one cell for each time step. */
  readonly waypoints: [x: number, y: number, time: number][];
}

/** When a search gives up, with the status "over_limit". */
export interface Limits {
  /** A path of this length is found, or longer by 1 part in 10^9 (10^4 on weights). */
  maxLength?: number;
  maxExpansions?: number;
}
