// Moving obstacles.

import assert from "node:assert/strict";
import { test } from "node:test";

import { importPackage, lot } from "./tools.js";

const { Grid, Reservations, TimedSearcher, WeightedGrid, cells } = await importPackage();

test("an agent waits at a door", () => {
  const grid = new Grid(5, 1);
  const busy = new Reservations(grid);
  const door = busy.block([2, 0], 0, 1_000_000_000);
  const searcher = new TimedSearcher(busy);
  assert.equal(searcher.find([0, 0], [4, 0]).arrival, 1_000_000_002);
  const late = searcher.find([1, 0], [4, 0], { startTime: 999_999_997 });
  assert.deepEqual([late.status, late.length], ["found", 5]);
  assert.deepEqual([cells(late).length, cells(late)[3]], [6, [2, 0]]);
  assert.deepEqual(searcher.find([0, 0], [4, 0], { maxLength: 99 }), {
    found: false, status: "over_limit", arrival: Infinity, length: Infinity, waypoints: [],
  });
  assert.deepEqual([busy.isFree([2, 0], 5), busy.isFree([1, 0], 5)], [false, true]);
  busy.remove(door);
  assert.equal(busy.add([[3, 0], [4, 0]], 50), door + 1);
  grid.dispose();
  busy.dispose();
  const { waypoints } = searcher.find([0, 0], [3, 0], { startTime: 60 });
  assert.deepEqual(waypoints, [[0, 0, 60], [3, 0, 63]]);
  assert.equal(searcher.find([0, 0], [4, 0]).status, "no_path");
});

test("agents that are planned in order never meet, and all algorithms agree", () => {
  const below = lot(7);
  const grid = new Grid(20, 12, Uint8Array.from({ length: 240 }, () => below(6)));
  const busy = new Reservations(grid);
  const searchers = ["bitboard", "sipp", "jpst", "cjpst", "bfs"].map(
    (name) => new TimedSearcher(busy, name),
  );
  const agents = [];
  for (let n = 0; n < 60; ++n) {
    const [start, goal] = [[below(20), below(12)], [below(20), below(12)]];
    const paths = searchers.map((searcher) => searcher.find(start, goal));
    assert.equal(new Set(paths.map(({ arrival }) => arrival)).size, 1);
    if (!paths[0].found) continue;
    assert.equal(busy.add(paths[0]), agents.length);
    agents.push(cells(paths[0]));
  }
  assert.ok(agents.length > 20);
  for (let time = 0; time < 100; ++time) {
    const places = agents.map((agent) => String(agent[time] ?? agent.at(-1)));
    assert.equal(new Set(places).size, agents.length);
  }
});

test("wrong arguments are refused", () => {
  const busy = new Reservations(new Grid(5, 1));
  const searcher = new TimedSearcher(busy);
  const path = searcher.find([0, 0], [1, 0]);
  for (const [call, name, message] of [
    [() => busy.add([[0, 0], [2, 0]]), "RangeError", /agent 0, time 1/],
    [() => busy.add(path, 5), "TypeError", /options must be an object/],
    [() => busy.add(path, {}, 5), "TypeError", /too many/],
    [() => busy.add(searcher.find([9, 9], [0, 0])), "RangeError", /not found/],
    [() => busy.add({ waypoints: [[0, 0]] }), "TypeError", /\[x, y, time\]/],
    [() => busy.block([0, 0], -1), "RangeError", /begin must be from 0/],
    [() => busy.block([0, 0], 0.5), "TypeError", /whole number/],
    [() => busy.remove(3), "RangeError", /no obstacle 3/],
    [() => searcher.find([0, 0], [1, 0], { start_time: 1 }), "TypeError", /unknown option/],
    [() => new TimedSearcher(busy, "cjps"), "RangeError", /these do: bitboard/],
    [() => new TimedSearcher(busy, "sipp\0"), "RangeError", /these do: bitboard/],
    [() => new TimedSearcher(new Grid(1, 1)), "TypeError", /Reservations/],
    [() => new Reservations(new WeightedGrid(1, 1, Float32Array.of(1))), "TypeError", /a Grid/],
  ]) {
    assert.throws(call, { name, message });
  }
});

test("an agent can vanish, and a limit of zero stops a search", () => {
  const reservations = new Reservations(new Grid(3, 1));
  const searcher = new TimedSearcher(reservations);
  reservations.add([[2, 0], [1, 0]], 0, { stays: false });
  const path = searcher.find([0, 0], [2, 0]);
  assert.equal(path.arrival, 3);
  reservations.add(path, { stays: false });
  assert.deepEqual([3, 4].map((time) => reservations.isFree([2, 0], time)), [false, true]);
  for (const limit of [{ maxLength: 0 }, { maxExpansions: 0 }, { maxExpansions: 0.5 }]) {
    assert.equal(searcher.find([0, 0], [2, 0], { startTime: 9, ...limit }).status, "over_limit");
  }
});
