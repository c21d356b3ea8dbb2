// Usage: node scripts/speed/drag.ts [MAP...]
// Drags each end across the page, on the paper's map and those given, all of 1024 cells a side.
// A redraw lasts from the pointer's event until the frame after the one that shows it.

import { execSync } from "node:child_process";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const SIDE = 1024;
const MOVES = 40;
const RUNS = 3; // of which each move's least time counts

const executablePath =
  process.env.CJPS_CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });

function nextRedraw(): Promise<number> {
  return new Promise((done) => {
    const time = (event: Event) =>
      requestAnimationFrame(() => {
        if (document.querySelector("[aria-busy=true]")) time(event);
        else requestAnimationFrame(() => done(performance.now() - event.timeStamp));
      });
    addEventListener("pointermove", time, { once: true });
  });
}

// Puts an end on the first free cell of the diagonal, from the top left or the bottom right.
async function placeEnd(key: "s" | "g"): Promise<[number, number]> {
  const ways = [["Left", "Up"], ["Right", "Down"]];
  const [back, onwards] = key === "s" ? ways : ways.reverse();
  await page.focus("#jps .map");
  const go = async (arrows: string[]) => {
    for (const arrow of arrows) await page.keyboard.press(`Shift+Arrow${arrow}`);
    await page.waitForTimeout(20);
    await page.locator("[aria-busy=false]").waitFor();
    return (await page.textContent("#spoken")) ?? "";
  };
  for (let move = 0; move < 16; ++move) await go(back);
  let place = "";
  while (!place.endsWith("free")) place = await go(onwards);
  await page.keyboard.press(key);
  await page.locator("[aria-busy=false]").waitFor();
  const [x, y] = place.split(/[,:]/).map(Number);
  return [x, y];
}

async function drag(key: "s" | "g"): Promise<number[]> {
  const box = await page.locator("#jps .map").boundingBox();
  if (box === null) throw new Error("the map is not shown");
  await placeEnd(key === "s" ? "g" : "s");
  const [x, y] = (await placeEnd(key)).map((cells) => (cells * box.width) / SIDE);
  await page.mouse.move(box.x + x, box.y + y);
  const cursor = await page.locator("#jps .map").evaluate((map) => map.style.cursor);
  if (cursor !== "grab") throw new Error(`no end is under the mouse; maps must be ${SIDE} a side`);
  await page.mouse.down();
  const times: number[] = [];
  for (let move = 1; move <= MOVES; ++move) {
    await page.waitForTimeout(50);
    const redraw = page.evaluate(nextRedraw);
    await page.mouse.move(box.x + x + (key === "s" ? 3 : -3) * move, box.y + y);
    times.push(await redraw);
  }
  await page.mouse.up();
  return times;
}

async function measure(name: string): Promise<void> {
  const columns: string[] = [];
  for (const key of ["s", "g"] as const) {
    let least = Array<number>(MOVES).fill(Infinity);
    for (let run = 0; run < RUNS; ++run) {
      least = (await drag(key)).map((time, move) => Math.min(time, least[move]));
    }
    least.sort((a, b) => a - b);
    columns.push(least[MOVES >> 1].toFixed(0), least[MOVES - 1].toFixed(0));
  }
  console.log(`| ${name} | ${columns.join(" | ")} |`);
}

console.log("| A redraw, ms | Start, median | Slowest | Goal, median | Slowest |");
console.log(`| --- |${" ---: |".repeat(4)}`);
await page.goto(pathToFileURL("build/web/index.html").href);
await page.selectOption("#side", String(SIDE));
for (const position of ["0", "3", "4", "6"]) {
  await page.fill("#density", position);
  await measure(`The paper's, ${await page.textContent("#percent")}`);
}
for (const file of process.argv.slice(2)) {
  await page.setInputFiles("#file", file);
  await page.getByText(basename(file)).waitFor({ state: "attached" });
  await measure(basename(file));
}
await browser.close();
