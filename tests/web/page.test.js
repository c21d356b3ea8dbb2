// The page, opened from disk with no network, against the program.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { BUILD, ROOT, bench, folder } from "../js/tools.js";
import { launch } from "./browser.js";

const browser = await launch();
after(() => browser.close());
const files = folder();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
// The largest searches take many seconds while compilers share the machine.
const PATIENCE_MS = 180_000;

function onPage(name, check, device = {}) {
  test(name, async () => {
    const page = await browser.newPage({ offline: true, ...device });
    page.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (line) => faults.push(line.text()));
    await page.goto(pathToFileURL(join(BUILD, "web/index.html")).href);
    await check(page);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

async function counts(page) {
  await page.locator("#panels[aria-busy=false]").waitFor();
  const texts = await page.locator("dd").allTextContents();
  return [texts.slice(0, 4), texts.slice(4)].map((side) => {
    const [scanned, expanded, suboptimal] = side.map((text) => Number(text.replaceAll(",", "")));
    return { scanned, expanded, suboptimal, length: side[3] };
  });
}

function programsCounts(scenario) {
  const options = ["--alg", "jps,cjps", "--subopt", "--reps", "1", "--format", "csv"];
  const [names, ...rows] = bench("--scen", scenario, ...options).trim().split("\n");
  return rows.map((row) => {
    const value = (name) => Number(row.split(",")[names.split(",").indexOf(name)]);
    const [scanned, expanded, suboptimal] = ["scanned", "expanded", "subopt_expanded"].map(value);
    return { scanned, expanded, suboptimal, length: value("cost").toFixed(2) };
  });
}

function synthetic(side, density, seed = "1") {
  const prefix = join(files, "synthetic");
  bench("synth", "--size", side, "--density", density, "--seed", seed, "--queries", "1",
    "--out", prefix);
  return `${prefix}.map.scen`;
}

function query(map, side, start, goal) {
  const file = join(files, "query.scen");
  writeFileSync(file, `version 1\n${[0, map, side, side, ...start, ...goal, 0].join("\t")}\n`);
  return file;
}

// Where a cell of a square map is on the screen.
async function spot(page, panel, side, [x, y]) {
  const box = await page.locator(`${panel} .map`).boundingBox();
  return [box.x + ((x + 0.5) * box.width) / side, box.y + ((y + 0.5) * box.height) / side];
}

async function byMouse(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function byFinger(page, from, to) {
  const screen = await page.context().newCDPSession(page);
  for (const [type, ...points] of [["touchStart", from], ["touchMove", to], ["touchEnd"]]) {
    const touchPoints = points.map(([x, y]) => ({ x, y }));
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
}

// On a map of 32 cells a side.
async function putEnds(page, ends) {
  await page.focus("#cjps .map");
  for (const [[x, y], key] of ends) {
    const moves = { "Shift+ArrowLeft": 16, "Shift+ArrowUp": 16, ArrowRight: x, ArrowDown: y };
    for (const [arrow, times] of Object.entries({ ...moves, [key]: 1 })) {
      for (let time = 0; time < times; ++time) await page.keyboard.press(arrow);
    }
  }
}

// Its start is (4, 8), and its goal (28, 24).
async function showEmptyMap(page) {
  await page.selectOption("#side", "32");
  await page.click("#clear");
  await counts(page);
  await putEnds(page, [[[28, 24], "g"], [[4, 8], "s"]]);
  await counts(page);
  await page.evaluate(() => scrollTo(0, 0));
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      return data;
    },
    [name, Buffer.from(bytes).toString("base64")],
  );
  await page.dispatchEvent("#cjps .map", "drop", { dataTransfer });
  await page.waitForFunction((name) => document.body.textContent.includes(name), name);
}

const lengths = async (page) => (await counts(page)).map(({ length }) => length);
const both = (value) => [value, value];

function pixelsOf(page, canvas, colour) {
  return page.locator(canvas).evaluate((canvas, [red, green, blue]) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter(
      (value, n) => n % 4 === 0 && value === red && data[n + 1] === green && data[n + 2] === blue,
    ).length;
  }, colour);
}

onPage("it opens on the paper's point, in the program's counts", async (page) => {
  const [jps, cjps] = await counts(page);
  assert.deepEqual([jps, cjps], programsCounts(synthetic("256", "0.1%")));
  assert.ok(jps.scanned > 5 * cjps.scanned && jps.suboptimal > 20 && cjps.suboptimal === 0);
  const orange = [0xf5, 0x8a, 0];
  assert.ok((await pixelsOf(page, "#jps .marks", orange)) > 0);
  assert.equal(await pixelsOf(page, "#cjps .marks", orange), 0);
});

onPage("other sizes and densities have the program's counts", async (page) => {
  for (const [side, position, density] of [["64", "10", "20%"], ["1024", "5", "0.5%"]]) {
    await page.selectOption("#side", side);
    await page.fill("#density", position);
    assert.equal(await page.textContent("#percent"), density);
    assert.deepEqual(await counts(page), programsCounts(synthetic(side, density)));
  }
});

onPage("a cell that is scanned once is shaded so", async (page) => {
  await showEmptyMap(page);
  await page.click("#step");
  const [{ scanned }] = await counts(page);
  assert.ok(scanned > 0);
  assert.equal(await pixelsOf(page, "#jps .cells", [0xdc, 0xeb, 0xf7]), scanned);
});

for (const [hand, drag, device] of [["mouse", byMouse], ["finger", byFinger, PHONE]]) {
  const check = async (page) => {
    await showEmptyMap(page);
    const stroke = async (panel, from, to) =>
      drag(page, await spot(page, panel, 32, from), await spot(page, panel, 32, to));
    await stroke("#jps", [28, 24], [28, 8]);
    assert.deepEqual(await lengths(page), both("24.00"));
    await stroke("#cjps", [4, 8], [8, 8]);
    assert.deepEqual(await lengths(page), both("20.00"));
    await stroke("#cjps", [18, 0], [18, 31]);
    assert.deepEqual(await lengths(page), both("no path"));
    await page.check("#erase");
    await page.evaluate(() => scrollTo(0, 0));
    await stroke("#jps", [18, 8], [18, 8]);
    assert.deepEqual(await lengths(page), both("20.00"));
    await page.click("#undo");
    assert.deepEqual(await lengths(page), both("no path"));
    await page.click("#clear");
    assert.deepEqual(await lengths(page), both("20.00"));
    await page.keyboard.press("Control+z");
    assert.deepEqual(await lengths(page), both("no path"));
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  };
  onPage(`a ${hand} drags the ends, draws and erases`, check, device);
}

onPage("the keyboard moves the ends and draws", async (page) => {
  await showEmptyMap(page);
  await page.focus("#play");
  const press = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  await press("Shift+Tab Shift+ArrowRight Shift+ArrowRight g");
  assert.deepEqual(await lengths(page), both("4.00"));
  await press("ArrowLeft ArrowLeft Space s");
  assert.deepEqual(await lengths(page), both("4.83"));
  assert.equal(await page.textContent("#message"), "The start cannot be on a wall");
  await press("Space");
  assert.deepEqual(await lengths(page), both("4.83"));
  await page.check("#erase");
  await page.focus("#jps .map"); // the other map, with the same cursor
  for (const repeated of [false, true]) {
    await press("Space");
    await counts(page);
    assert.equal(await page.textContent("#spoken"), "6, 8: free", `repeated: ${repeated}`);
  }
  assert.ok((await pixelsOf(page, "#cjps .marks", [0, 0x69, 0x5c])) > 100);
  await press("s");
  assert.deepEqual(await lengths(page), both("2.00"));
  await press("Tab Tab Tab Tab Enter");
  assert.deepEqual(await lengths(page), both("searching"));
});

onPage("it steps, plays and pauses", async (page) => {
  await page.selectOption("#side", "128");
  const whole = await counts(page);
  const expanded = async () => (await counts(page)).map((side) => side.expanded);
  for (const step of [1, 2, 3]) {
    await page.click("#step");
    assert.deepEqual(await expanded(), both(step));
  }
  await page.click("#back");
  assert.deepEqual(await expanded(), both(2));
  // The test moves the page's clock, or on a busy machine the search could end before the click.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt("1970-01-02");
  await page.click("#play");
  await page.clock.runFor(1000);
  await page.getByRole("button", { name: "Pause" }).click();
  const paused = await counts(page);
  assert.ok(paused[0].expanded >= 4 && paused[0].expanded < whole[0].expanded);
  await page.clock.runFor(1000);
  assert.deepEqual(await counts(page), paused);
  await page.fill("#position", String(whole[1].expanded));
  assert.deepEqual(await lengths(page), ["searching", whole[1].length]);
  await page.click("#play");
  await page.clock.fastForward(60_000);
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.deepEqual(await counts(page), whole);
});

onPage("a dropped map has the program's counts, and its name stays text", async (page) => {
  const map = synthetic("32", "5%").slice(0, -".scen".length);
  const name = '<img src=x onerror="console.log(1)"> étage 2.map';
  await drop(page, name, readFileSync(map, "utf8").replaceAll("\n", "\r\n"));
  assert.equal(await page.locator("#map option:checked").textContent(), name);
  const rows = readFileSync(map, "utf8").split("\n").slice(4);
  const [start, goal] = [[rows[1].indexOf("."), 1], [rows[30].lastIndexOf("."), 30]];
  assert.equal(await page.locator("#side option:checked").textContent(), "32 × 32");
  await counts(page);
  await putEnds(page, [[start, "s"], [goal, "g"]]);
  assert.deepEqual(await counts(page), programsCounts(query("synthetic.map", 32, start, goal)));
});

onPage("a bad file gets a message, and the map stays", async (page) => {
  await counts(page);
  await page.click("#step");
  const before = await counts(page);
  const header = "type octile\nheight 2\nwidth 3\nmap\n";
  for (const [name, bytes, cause] of [
    ["<b>short.map", `${header}...\n..\n`, ":6:3: the row is too short"],
    ["walls.map", `${header}@@@\n@.@\n`, ": "],
    ["notes.txt", "Buy milk\n", ":1:1: expected"],
    ["empty.map", "", ":1: the file is empty"],
    ["query.scen", "version 1\n", ":1: looks like a scenario"],
    ["search.png", readFileSync(join(ROOT, "docs/search.png")), ":1: looks like a PNG"],
  ]) {
    await drop(page, name, bytes);
    const message = await page.getByRole("alert").textContent();
    const start = `${name} is not a MovingAI map, or is damaged. ${name}${cause}`;
    assert.ok(message.startsWith(start), message);
    assert.deepEqual(await counts(page), before);
  }
  assert.match(await page.getByRole("alert").textContent(), /cjps-bench perturb/);
  const box = await page.getByRole("alert").boundingBox();
  assert.ok(box.y + box.height < (await page.locator("#jps .map").boundingBox()).y);
  await page.keyboard.press("Escape");
  assert.equal(await page.textContent("#message"), "");
});

const ratio = ([jps, cjps]) => jps.scanned / cjps.scanned;

onPage("each size shows the effect, also after a file", async (page) => {
  for (const side of ["64", "128", "256", "512", "1024", "32"]) {
    await page.selectOption("#side", side);
    assert.ok(ratio(await counts(page)) > 2, side);
  }
  await drop(page, "wall.map", readFileSync(join(ROOT, "maps/examples/wall.map")));
  assert.ok(ratio(await counts(page)) < 1.1);
  await page.getByRole("button", { name: "Try scattering 0.1%" }).click();
  assert.ok(ratio(await counts(page)) > 5);
  assert.ok(await page.isHidden("#offer"));
  assert.equal(await page.evaluate(() => document.activeElement.id), "density");
  await page.fill("#density", "10");
  assert.ok(ratio(await counts(page)) < 2);
  assert.ok(await page.isHidden("#offer"));
  await page.selectOption("#map", "synthetic");
  assert.deepEqual(await counts(page), programsCounts(synthetic("32", "5%", "49")));
});

onPage("crowded marks keep their proportion, and controls respond meanwhile", async (page) => {
  await page.selectOption("#side", "1024");
  await counts(page);
  const meanwhile = await page.evaluate(async () => {
    const slider = document.querySelector("#density");
    slider.value = "10";
    slider.dispatchEvent(new Event("input"));
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    return [document.querySelector("#percent").value, document.querySelector("#panels").ariaBusy];
  });
  assert.deepEqual(meanwhile, ["20%", "true"]);
  const [{ expanded, suboptimal }] = await counts(page);
  const orange = await pixelsOf(page, "#jps .marks", [0xf5, 0x8a, 0]);
  const ink = await pixelsOf(page, "#jps .marks", [0x16, 0x18, 0x1d]);
  assert.ok(Math.abs(orange / (orange + ink) - suboptimal / expanded) < 0.05, `${orange} ${ink}`);
});

onPage("a map too wide for the screen keeps its thin walls", async (page) => {
  const row = `${".".repeat(1501)}@${".".repeat(1498)}\n`;
  await drop(page, "wide.map", `type octile\nheight 9\nwidth 3000\nmap\n${row.repeat(9)}`);
  await counts(page);
  assert.equal(await pixelsOf(page, "#jps .cells", [0x6b, 0x70, 0x78]), 3);
});

async function drawWall(page, from, to) {
  await byMouse(page, await spot(page, "#jps", 32, from), await spot(page, "#jps", 32, to));
}

onPage("it says when there is no path", async (page) => {
  await showEmptyMap(page);
  await drawWall(page, [18, 0], [18, 31]);
  assert.deepEqual(await lengths(page), both("no path"));
  assert.match(await page.textContent("#verdict"), /^There is no path from S to G\./);
  assert.equal(await page.textContent("#spoken"), "There is no path from S to G.");
  assert.ok(await page.isHidden("#offer"));
  await page.click("#undo");
  await counts(page);
  assert.doesNotMatch(await page.textContent("#verdict"), /no path/);
  assert.equal(await page.textContent("#spoken"), "There is a path again.");
});

const controls = (page) =>
  Promise.all(["#map option:checked", "#side option:checked", "#percent"].map((selector) =>
    page.textContent(selector),
  ));

onPage("Undo reverses each visible change, also of the map and its size", async (page) => {
  const states = [];
  const look = async () => [await counts(page), await controls(page)];
  const edit = async (change) => {
    states.push(await look());
    await change();
    assert.notDeepEqual(await look(), states.at(-1));
  };
  await edit(() => page.selectOption("#side", "32"));
  await edit(() => page.click("#clear"));
  await edit(() => drawWall(page, [16, 3], [16, 28]));
  await edit(() => page.fill("#density", "8"));
  await edit(() => page.selectOption("#side", "64"));
  await edit(() => drop(page, "wall.map", readFileSync(join(ROOT, "maps/examples/wall.map"))));
  await edit(() => page.selectOption("#map", "synthetic"));
  await edit(() => page.selectOption("#map", "wall.map").then(() => page.waitForSelector("#name")));
  await edit(() => page.click("#offer"));
  for (const state of states.reverse()) {
    await page.click("#undo");
    assert.deepEqual(await look(), state);
  }
  assert.equal(await page.getAttribute("#undo", "aria-disabled"), "true");
  assert.equal(await page.evaluate(() => document.activeElement.id), "undo");
});

onPage("a click on S adds no step to Undo", async (page) => {
  await showEmptyMap(page);
  const before = await counts(page);
  await drawWall(page, [18, 0], [18, 31]);
  await page.mouse.click(...(await spot(page, "#jps", 32, [4, 8])));
  assert.deepEqual(await lengths(page), both("no path"));
  await page.click("#undo");
  assert.deepEqual(await counts(page), before);
});

onPage("Clear removes walls and obstacles", async (page) => {
  const walls = () => counts(page).then(() => pixelsOf(page, "#jps .cells", [0x6b, 0x70, 0x78]));
  const before = await walls();
  assert.ok(before > 0);
  await page.click("#clear");
  assert.equal(await walls(), 0);
  assert.equal(await page.textContent("#percent"), "0%");
  await page.click("#undo");
  assert.equal(await walls(), before);
  assert.equal(await page.textContent("#percent"), "0.1%");
});

onPage("the slider has the length of the search that is shown", async (page) => {
  await counts(page);
  await page.evaluate(() => {
    const side = document.querySelector("#side");
    side.value = "64";
    side.dispatchEvent(new Event("change"));
    document.querySelector("#step").click(); // before the new map has been searched
  });
  assert.deepEqual(await lengths(page), both("searching"));
  const [{ expanded }] = programsCounts(synthetic("64", "2%"));
  assert.equal(await page.getAttribute("#position", "max"), String(expanded));
});

onPage("the maps are not dimmed while a large search plays", async (page) => {
  await page.selectOption("#side", "1024");
  await counts(page);
  await page.click("#play");
  await page.waitForTimeout(1000);
  assert.equal(await page.$eval("#jps .map", (map) => getComputedStyle(map).opacity), "1");
});

async function getSliderPoint(page, index) {
  const box = await page.locator("#density").boundingBox();
  return [box.x + 8 + ((box.width - 16) * index) / 10, box.y + box.height / 2];
}

onPage("Undo reverses one change after a drag that ends at its first value", async (page) => {
  await showEmptyMap(page);
  await page.locator("#density").scrollIntoViewIfNeeded();
  await page.mouse.move(...(await getSliderPoint(page, 0)));
  await page.mouse.down();
  for (const index of [8, 0]) await page.mouse.move(...(await getSliderPoint(page, index)));
  await page.mouse.up();
  await drawWall(page, [18, 3], [18, 28]);
  const withWall = await counts(page);
  await page.mouse.click(...(await getSliderPoint(page, 9)));
  assert.notDeepEqual(await counts(page), withWall);
  await page.click("#undo");
  assert.deepEqual(await counts(page), withWall);
});

for (const [width, height] of [[1280, 800], [1920, 1080], [920, 700], [700, 900], [360, 740]]) {
  const check = async (page) => {
    const boxes = new Set();
    const recordBoxes = async () => {
      await counts(page);
      const getOffsets = (all) => all.map((each) => [each.offsetLeft, each.offsetTop]).join(" ");
      boxes.add(await page.$$eval(".map, #play, #undo", getOffsets));
    };
    await recordBoxes();
    await page.click("#step");
    await recordBoxes();
    await page.selectOption("#side", "512");
    await page.fill("#density", "10");
    await recordBoxes();
    await showEmptyMap(page);
    await recordBoxes();
    await drawWall(page, [18, 0], [18, 31]);
    await recordBoxes();
    assert.equal(boxes.size, 1, [...boxes].join("\n"));
    assert.ok(await page.$eval("#outcome", (line) => line.scrollHeight <= line.clientHeight));
  };
  onPage(`nothing moves at ${width} x ${height}`, check, { viewport: { width, height } });
}

onPage("an action that changes nothing keeps the position", async (page) => {
  await counts(page);
  for (let step = 0; step < 5; ++step) await page.click("#step");
  const before = await counts(page);
  await page.click("#undo", { force: true });
  assert.deepEqual(await counts(page), before);
  await page.focus("#jps .map");
  await page.keyboard.press("s");
  assert.deepEqual(await counts(page), before);
});

onPage("a pinch zooms, and draws nothing", async (page) => {
  await showEmptyMap(page);
  const before = await counts(page);
  const [x, y] = await spot(page, "#jps", 32, [16, 16]);
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) =>
    screen.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: offsets.map((offset, id) => ({ x, y: y + offset, id })),
    });
  await touch("touchStart", -10);
  await touch("touchStart", -10, 10);
  for (const offset of [30, 50, 70, 80, 90]) await touch("touchMove", -offset, offset);
  await touch("touchEnd");
  assert.deepEqual(await counts(page), before);
  await page.waitForFunction(() => visualViewport.scale > 1);
}, PHONE);

onPage("a file is listed once, and obstacles that cut its path are not offered", async (page) => {
  const corridor = `type octile\nheight 1\nwidth 900\nmap\n${".".repeat(900)}\n`;
  await drop(page, "corridor.map", corridor);
  await page.selectOption("#side", "32");
  await drop(page, "corridor.map", corridor);
  await page.waitForSelector("#name");
  assert.notDeepEqual(await lengths(page), both("no path"));
  assert.equal(await page.locator("#map option").count(), 2);
  assert.ok(await page.isHidden("#offer"));
});

onPage("Ctrl+Z works with Caps Lock", async (page) => {
  const before = await counts(page);
  await page.click("#clear");
  await page.dispatchEvent("body", "keydown", { key: "Z", ctrlKey: true });
  assert.deepEqual(await counts(page), before);
});
