// Joins the controls to the engine, and the engine to the two panels.

import { type Editor, followKeyboard, followPointer } from "./editing.js";
import { element } from "./elements.js";
import { ask } from "./engine.js";
import { offerMaps } from "./maps.js";
import { sampling } from "./marks.js";
import { Panel } from "./panel.js";
import { Player } from "./player.js";
import { NO_FILE, type Picture, type Scene, WHOLE_SEARCH } from "./types.js";
import { NO_PATH, differLittle, verdict } from "./verdict.js";

const message = element("#message", HTMLElement);
const spoken = element("#spoken", HTMLElement);
const stage = element("#panels", HTMLElement);
const panels = [new Panel("jps", "JPS"), new Panel("cjps", "Constrained JPS")];
const player = new Player(search);

let scene: Scene = {
  width: 1, height: 1, start: [0, 0], goal: [0, 0], density: 0, file: NO_FILE, canUndo: false,
};
let pictures: Picture[] = [];
// Both panels draw their nodes alike at every step, so JPS's whole search decides.
let oneIn = 0;

function draw(): void {
  pictures.forEach((each, n) => panels[n].show(each, { scene, cursor: cursor(), oneIn }));
}

async function describe(): Promise<void> {
  const [jps, cjps] = pictures.map(({ counts }) => counts);
  element("#legend", HTMLElement).classList.toggle("crowded", oneIn > 0);
  element("#sample", HTMLElement).textContent = oneIn > 1 ? `one in ${oneIn} is drawn` : "";
  element("#verdict", HTMLElement).textContent = verdict(jps, cjps);
  // A disabled button would lose the focus.
  element("#undo", HTMLButtonElement).ariaDisabled = String(!scene.canUndo);
  await offerObstacles(jps.status === "found" && differLittle(jps, cjps));
}

// The slider and the marks are scaled to the whole searches, so those run after every change.
let hasChanged = true;
let hasPath = true;
async function searchWhole(): Promise<void> {
  stage.classList.toggle("outdated", hasChanged);
  hasChanged = false;
  ({ scene, pictures } = await ask("search", WHOLE_SEARCH).finally(() =>
    stage.classList.remove("outdated"),
  ));
  oneIn = sampling(pictures[0].counts.expanded);
  player.setLength(Math.max(...pictures.map(({ counts }) => counts.expanded)));
  if (hasPath === (pictures[0].counts.status === "found")) return;
  hasPath = !hasPath;
  spoken.textContent = hasPath ? "There is a path again." : NO_PATH;
}

function report(error: unknown): void {
  message.textContent = error instanceof Error ? error.message : String(error);
}

// An edit that changes nothing keeps the player's position.
let mayHaveChanged = false;
async function pollChange(): Promise<void> {
  mayHaveChanged = false;
  if (!(await ask("pollChange"))) return;
  hasChanged = true;
  if (!player.wasUsed) player.toEnd();
}

// One pair of searches at a time. All that changes meanwhile goes into the next.
let due = false;
async function keepUp(): Promise<void> {
  while (due) {
    if (mayHaveChanged) await pollChange();
    due = mayHaveChanged; // by another edit meanwhile
    if (hasChanged || player.isAtEnd) await searchWhole();
    if (!player.isAtEnd) ({ scene, pictures } = await ask("search", player.expansions));
    draw();
    await describe();
  }
}

function search(): void {
  due = true;
  if (stage.ariaBusy === "true") return;
  stage.ariaBusy = "true";
  void keepUp()
    .catch(report)
    .finally(() => (stage.ariaBusy = "false"));
}

const editor: Editor = {
  scene: () => scene,
  change(done) {
    message.textContent = "";
    done.catch(report);
    mayHaveChanged = true;
    player.wasUsed = false;
    search();
  },
  report,
  cursorMoved: draw,
  say(text) {
    spoken.textContent = text;
  },
};

const cursor = followKeyboard(panels.map(({ map }) => map), editor);
for (const { map } of panels) followPointer(map, editor);
const offerObstacles = offerMaps(editor);
message.onclick = () => (message.textContent = "");
window.addEventListener("keydown", ({ key }) => key === "Escape" && (message.textContent = ""));
window.addEventListener("resize", draw);
