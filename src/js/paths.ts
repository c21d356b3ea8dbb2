import * as check from "./arguments.js";
import type { Grid } from "./grid.js";
import { wasm } from "./module.js";
import * as c from "./structs.js";
import type { Path, TimedPath } from "./types.js";
import { eitherAt, type WeightedGrid } from "./weighted_grid.js";

function waypointsOf(path: Path): Path["waypoints"] {
  if (!Array.isArray(path?.waypoints)) throw check.wrong("path", "a Path", path);
  return path.waypoints;
}

function cellsInTime(path: TimedPath): [x: number, y: number][] {
  const all: [number, number][] = [];
  const waypoints = check.timedWaypoints(path);
  for (const [toX, toY, time] of waypoints) {
    while (all.length <= time - waypoints[0][2]) {
      const [x, y] = all.at(-1) ?? [toX, toY];
      all.push([x + Math.sign(toX - x), y + Math.sign(toY - y)]);
    }
  }
  return all;
}

/** Every cell of a path, start to goal. A TimedPath has one for each time step. */
export function cells(path: Path | TimedPath): [x: number, y: number][] {
  if ((path as TimedPath)?.arrival !== undefined) return cellsInTime(path as TimedPath);
  const all: [number, number][] = [];
  for (const waypoint of waypointsOf(path as Path)) {
    const [toX, toY] = check.point(waypoint, "a waypoint");
    if (all.length === 0) all.push([toX, toY]);
    for (let [x, y] = all[all.length - 1]; x !== toX || y !== toY; all.push([x, y])) {
      x += Math.sign(toX - x);
      y += Math.sign(toY - y);
    }
  }
  return all;
}

/**
 * Some of a path's cells, joined by segments at any angle that touch no blocked cell. On weights,
 * a shortcut is taken only where it costs no more.
 */
export function smooth(
  grid: Grid | WeightedGrid,
  path: Path,
  ...more: undefined[]
): [x: number, y: number][] {
  check.noMore(more);
  const waypoints = waypointsOf(path);
  return check.withPoints(waypoints, "waypoints", (block, count) => {
    const map = eitherAt(grid);
    // The line has no more points than the path has cells. A longer segment would leave the grid.
    const capacity = waypoints.reduce((sum, [x, y], n) => {
      const [fromX, fromY] = waypoints[Math.max(n - 1, 0)];
      return sum + Math.min(Math.abs(x - fromX) + Math.abs(y - fromY), grid.width + grid.height);
    }, count);
    return wasm.withRoom(8 * capacity, (line) => {
      wasm.call.cjps_smooth(map, block, count, line, capacity, c.RESULT);
      return c.readPoints(line, c.readInt());
    });
  });
}
