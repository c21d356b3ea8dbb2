// The controls that change the whole map: its file or size, its obstacles, Clear and Undo.

import type { Editor } from "./editing.js";
import { element } from "./elements.js";
import { ask } from "./engine.js";
import { NO_FILE, type Scene } from "./types.js";

const PERCENTS = [0, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20];

/** Enough obstacles to show the effect. From 256 on it is the paper's headline density. */
function tellingPercent(side: number): number {
  return side <= 32 ? 5 : side <= 64 ? 2 : side < 256 ? 0.5 : 0.1;
}
// The smallest map has room for little of it, so its seed was picked.
const seedFor = (side: number) => (side === 32 ? 49 : 1);

// Twice a map of the most cells that there may be.
const MOST_FILE_BYTES = 2 ** 29;
const ROBOTS_FILES = /\.(ya?ml|p[bgnp]m|png|bmp)$/i;

/** Makes a file the scene, or throws an error that says why it cannot be. */
async function load(file: File, number: number): Promise<Scene> {
  const { name } = file;
  if (file.size > MOST_FILE_BYTES) throw new Error(`${name} is too large to be a map`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${name} cannot be read as a file`);
  });
  return ask("showFile", name, new Uint8Array(bytes), number).catch((error: Error) => {
    const advice = ROBOTS_FILES.test(name)
      ? ". To convert a robot's map: cjps-bench perturb --map x.yaml --queries 1 --out x"
      : "";
    throw new Error(`${name} is not a MovingAI map, or is damaged. ${error.message}${advice}`);
  });
}

/** Shows the first map. Returns a function to tell whether the searches differ little. */
export function offerMaps(editor: Editor): (differLittle: boolean) => Promise<void> {
  const list = element("#map", HTMLSelectElement);
  const side = element("#side", HTMLSelectElement);
  const fileSize = element("[value=file]", HTMLOptionElement, side);
  const slider = element("#density", HTMLInputElement);
  const offer = element("#offer", HTMLButtonElement);
  const chooser = element("#file", HTMLInputElement);

  const files: File[] = []; // in the list, after the paper's map
  let lastSide = side.value;
  let percent = 0;
  let telling = 0; // for the map that is shown

  const showPercent = (now: number) => {
    percent = now;
    slider.valueAsNumber = PERCENTS.indexOf(percent);
    slider.setAttribute("aria-valuetext", `${percent}%`);
    element("#percent", HTMLOutputElement).value = `${percent}%`;
  };
  const showControls = (map: Pick<Scene, "width" | "height" | "density" | "file">) => {
    const { width, height, density, file } = map;
    list.selectedIndex = file + 1;
    element("#name", HTMLOutputElement).value = files[file]?.name ?? "";
    fileSize.textContent = `${width} \u00D7 ${height}`;
    fileSize.hidden = file === NO_FILE;
    side.value = file === NO_FILE ? (lastSide = String(width)) : "file";
    telling = tellingPercent(Math.sqrt(width * height));
    showPercent(PERCENTS.find((each) => each / 100 === density) ?? 0);
  };

  const setPercent = async (wanted: number) => {
    const before = percent;
    showPercent(wanted);
    await ask("setDensity", wanted / 100).catch((error: unknown) => {
      showPercent(before);
      throw error;
    });
  };
  const showSynthetic = (width: number) => {
    const density = tellingPercent(width) / 100;
    showControls({ width, height: width, density, file: NO_FILE });
    editor.change(ask("showMap", width, density, seedFor(width)));
  };

  // Files are opened in turn, so that each gets a number of its own.
  let opened = Promise.resolve();
  const open = (file: File | undefined) => {
    if (file === undefined) return;
    opened = opened.then(async () => {
      try {
        const index = files.findIndex(({ name }) => name === file.name);
        const scene = await load(file, index < 0 ? files.length : index);
        if (index < 0) list.add(new Option(file.name, String(files.length + 1)));
        files[scene.file] = file;
        showControls(scene);
        editor.change(Promise.resolve());
      } catch (error) {
        list.selectedIndex = editor.scene().file + 1;
        editor.report(error);
      }
    });
  };

  const edit = (change: () => Promise<unknown>) =>
    editor.change(Promise.all([ask("remember"), change()]));
  const undo = () => editor.change(ask("undo").then(showControls));

  list.onchange = () =>
    list.selectedIndex > 0 ? open(files[list.selectedIndex - 1]) : showSynthetic(Number(lastSide));
  side.onchange = () => showSynthetic(Number(side.value));

  // One drag of the slider is one step for Undo.
  let isDragged = false;
  slider.oninput = () => {
    const change = () => setPercent(PERCENTS[slider.valueAsNumber]);
    if (isDragged) editor.change(change());
    else edit(change);
    isDragged = true;
  };
  // A drag that ends at its first value fires no change event.
  for (const type of ["change", "pointerdown", "keydown", "blur"]) {
    slider.addEventListener(type, () => (isDragged = false));
  }
  offer.onclick = () => {
    edit(() => setPercent(telling));
    slider.focus(); // the button is about to be hidden
  };

  element("#clear", HTMLButtonElement).onclick = () => {
    showPercent(0);
    edit(() => ask("clear"));
  };
  element("#undo", HTMLButtonElement).onclick = undo;
  window.addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey }) => {
    if (key.toLowerCase() === "z" && (ctrlKey || metaKey) && !shiftKey) undo();
  });

  element("#open", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    open(chooser.files?.[0]);
    chooser.value = ""; // so that the same file can be opened again
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    window.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer?.files[0]);
    });
  }

  slider.max = String(PERCENTS.length - 1);
  showSynthetic(Number(lastSide));
  return async (differLittle) => {
    const isUseful = differLittle && percent < telling;
    offer.hidden = !(isUseful && (await ask("hasPathAt", telling / 100).catch(() => false)));
    offer.textContent = `Try scattering ${telling}% obstacles`;
  };
}
