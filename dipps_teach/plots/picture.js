// Shows the frames that plots/svg.py makes: it moves keyed marks to their new places, gives tips,
// and reports clicks. It knows nothing about scheduling.

/** @typedef {{width: number, first: number, pool: string[], frames: [number, string, number[]][]}} Reel */

const SVG = "http://www.w3.org/2000/svg";
const MOST_GLIDING = 300; // more marks than this could not move smoothly, so they jump
/** @type {KeyframeAnimationOptions} */
const FROM_ORIGIN = { duration: 700, delay: 300, easing: "ease-out", fill: "backwards" };
const FROM_LAST_FRAME = { duration: 280, easing: "ease-out" };
const [PIECE, MOST_BYTES] = [2 ** 20, 51 * 2 ** 20]; // enough of an upload for the reader to refuse

/**
 * Put a picture into `root`. Returns a function that shows a frame of a reel, if the reel has it.
 * @param {HTMLElement} root
 * @param {(action: string) => void} act  told what a click asks for
 */
function createPicture(root, act) {
  const svg = document.createElementNS(SVG, "svg");
  const parser = document.createElementNS(SVG, "svg");
  const tip = Object.assign(document.createElement("div"), { role: "tooltip", hidden: true });
  svg.role = "img";
  root.append(svg, tip);
  followPointer(svg, tip, act);
  followKeys(svg, tip, act);
  /** @type {Map<string, SVGGElement>} */
  let shown = new Map();

  /** @param {string} markup */
  function parse(markup) {
    parser.innerHTML = markup;
    const mark = /** @type {SVGGElement} */ (parser.firstElementChild);
    const title = mark.querySelector("title");
    if (title) mark.dataset.tip = title.textContent ?? "";
    title?.remove();
    return mark;
  }

  return (/** @type {Reel} */ reel, /** @type {number} */ number) => {
    if (!reel.frames[number - reel.first]) return;
    const [height, description, indices] = reel.frames[number - reel.first];
    const markups = indices.map((index) => reel.pool[index]);
    const marks = new Map(markups.map((markup) => [markup, shown.get(markup) ?? parse(markup)]));
    const leaving = [...shown].filter(([markup]) => !marks.has(markup)).map(([, mark]) => mark);
    const keyed = leaving.filter((mark) => mark.dataset.key);
    const places = new Map(keyed.map((mark) => [mark.dataset.key, boxOf(mark)]));
    leaving.forEach((mark) => mark.remove());
    let cursor = svg.firstChild;
    for (const mark of marks.values()) {
      if (mark === cursor) cursor = mark.nextSibling;
      else svg.insertBefore(mark, cursor);
    }
    shown = marks;
    tip.hidden ||= leaving.some((mark) => mark.dataset.tip === tip.textContent);
    const size = `0 0 ${reel.width} ${height}`; // setting it lays out every mark again
    if (svg.getAttribute("viewBox") !== size) svg.setAttribute("viewBox", size);
    svg.style.maxWidth = `max(${reel.width}px, (100vh - 340px) * ${reel.width / height})`;
    svg.ariaLabel = description;
    if (svg.querySelector('[data-click^="move"]')) svg.tabIndex = 0; // a drill has no sliders
    glide(svg, [...marks.values()], places);
  };
}

/** @param {Element} mark */
function boxOf(mark) {
  return (mark.firstElementChild ?? mark).getBoundingClientRect();
}

/**
 * Start each mark from its own origin, or else from where the mark with its key was.
 * @param {SVGSVGElement} svg
 * @param {SVGGElement[]} marks
 * @param {Map<string | undefined, DOMRect>} places
 */
function glide(svg, marks, places) {
  const moving = marks.filter((mark) => mark.dataset.from || places.has(mark.dataset.key));
  if (matchMedia("(prefers-reduced-motion: reduce)").matches || moving.length > MOST_GLIDING)
    return;
  const [zoom, boxes] = [svg.getScreenCTM()?.a || 1, moving.map(boxOf)];
  moving.forEach((mark, index) => {
    const { key, from } = mark.dataset;
    const [old, now] = [places.get(key) ?? boxes[index], boxes[index]];
    const [dx, dy] = from?.split(" ") ?? [(old.x - now.x) / zoom, (old.y - now.y) / zoom];
    const timing = from ? FROM_ORIGIN : FROM_LAST_FRAME;
    // With `transform`, each mark would get a layer of its own, which costs more than it saves.
    if (Math.hypot(+dx, +dy) > 0.5) mark.animate({ translate: [`${dx}px ${dy}px`, "0"] }, timing);
    if (now.width && !from && Math.abs(old.width - now.width) > 0.5)
      mark.querySelector("rect")?.animate({ scale: [`${old.width / now.width} 1`, "1"] }, timing);
  });
}

/**
 * Tips, lighting up, and clicks. A drag counts as a click on each of its two ends.
 * @param {SVGSVGElement} svg
 * @param {HTMLElement} tip
 * @param {(action: string) => void} act
 */
function followPointer(svg, tip, act) {
  const dataOf = (/** @type {EventTarget | null} */ node) =>
    (node instanceof Element && node.closest("g")?.dataset) || {};
  /** @type {{y: number, key?: string} | null} */
  let held = null;
  const carry = (/** @type {string} */ by) => {
    for (const mark of svg.querySelectorAll("g"))
      if (held && mark.dataset.key === held.key) mark.style.translate = by;
  };

  svg.onpointermove = svg.onpointerleave = (event) => {
    const { about, tip: words } = dataOf(event.target);
    const aboutTheSame = `[data-about~="${CSS.escape(about?.split(" ")[0] ?? "")}"]`;
    svg.querySelectorAll(".lit").forEach((mark) => mark.classList.remove("lit"));
    svg.querySelectorAll(aboutTheSame).forEach((mark) => mark.classList.add("lit"));
    Object.assign(tip, { hidden: !words || !!held, textContent: words });
    const frame = /** @type {HTMLElement} */ (tip.parentElement).getBoundingClientRect();
    const [x, y] = [event.clientX - frame.x, event.clientY - frame.y];
    tip.style.cssText = "left: 0";
    tip.style.left = `${Math.max(0, Math.min(x + 10, frame.width - tip.offsetWidth - 2))}px`;
    tip.style.top = `${y < frame.height - 70 ? y + 20 : y - 10 - tip.offsetHeight}px`;
    if (held) carry(`0 ${(event.clientY - held.y) / (svg.getScreenCTM()?.a || 1)}px`);
  };
  svg.onpointerdown = (event) => {
    const { click, key } = dataOf(event.target);
    if (!click || event.button) return;
    act(click);
    if (!click.startsWith("drag")) return;
    held = { y: event.clientY, key };
    const drop = (/** @type {PointerEvent} */ { clientX: x, clientY: y }) => {
      const targets = document.elementsFromPoint(x, y).map((node) => dataOf(node).click);
      const target = targets.find((action) => action && !action.startsWith("drag"));
      if (held && target && Math.abs(y - held.y) > 4) act(target);
      carry("");
      held = null;
    };
    addEventListener("pointerup", drop, { once: true });
  };
}

/**
 * The arrow keys go from one mark that can be clicked to the next, and Enter clicks it.
 * @param {SVGSVGElement} svg
 * @param {HTMLElement} tip
 * @param {(action: string) => void} act
 */
function followKeys(svg, tip, act) {
  /** @type {Record<string, number[]>} */
  const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  let chosen = "";
  tip.ariaLive = "polite";
  svg.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the keys for itself
  svg.onkeydown = (event) => {
    const targets = [...svg.querySelectorAll("g")].filter((mark) => mark.dataset.click);
    const now = targets.find((mark) => mark.dataset.click === chosen);
    if (!targets.length || !(event.key in arrows || event.key === "Enter")) return;
    event.preventDefault();
    if (now && event.key === "Enter") return act(chosen);
    const distance = (/** @type {SVGGElement} */ mark) => {
      if (!now || mark.dataset.click === chosen) return Infinity;
      const [dx, dy] = arrows[event.key];
      const [x, y] = [boxOf(mark).x - boxOf(now).x, boxOf(mark).y - boxOf(now).y];
      return x * dx + y * dy > 1 ? x * dx + y * dy + 3 * Math.abs(x * dy + y * dx) : Infinity;
    };
    const next = targets.reduce((a, b) => (distance(b) < distance(a) ? b : a), now ?? targets[0]);
    chosen = next.dataset.click ?? "";
    targets.forEach((mark) => mark.classList.toggle("lit", mark.dataset.click === chosen));
    Object.assign(tip, { hidden: false, textContent: next.dataset.tip, style: "right: 0; top: 0" });
  };
}

/**
 * The controls of a saved page.
 * @param {HTMLElement} root
 * @param {Reel} reel
 * @param {number} milliseconds
 */
export function playPage(root, reel, milliseconds) {
  const [play, back, forward] = root.querySelectorAll("button");
  const [slider] = root.querySelectorAll("input");
  const show = createPicture(root, (action) => action.startsWith("frame") && go(+action.slice(6)));
  const last = reel.frames.length;
  let timer = 0;

  /** @param {number} frame */
  function go(frame, playing = false) {
    clearTimeout(timer);
    Object.assign(slider, { max: last, value: frame });
    show(reel, +slider.value);
    root.querySelectorAll("output")[0].value = `${slider.value} / ${last}`;
    timer = playing && frame < last ? setTimeout(go, milliseconds, frame + 1, true) : 0;
    play.textContent = timer ? "Pause" : "Play";
  }
  play.onclick = () => (timer ? go(+slider.value) : go((+slider.value % last) + 1, true));
  back.onclick = () => go(+slider.value - 1);
  forward.onclick = () => go(+slider.value + 1);
  slider.oninput = () => go(+slider.value);
  go(1);
}

/**
 * ipywidgets leaves its controls without names, and lets one type into readouts that ignore it.
 * @param {Element} view
 */
function mendControls(view) {
  for (const control of view.querySelectorAll(".widget-inline-hbox")) {
    const label = control.querySelector("label")?.textContent?.trim();
    const tooltip = control.querySelector("[title]")?.getAttribute("title");
    for (const part of control.querySelectorAll("[role=slider], select, input"))
      part.ariaLabel = label || tooltip || null;
  }
  for (const [index, button] of view.querySelectorAll(".widget-play button").entries())
    button.ariaLabel = ["Play", "Stop", "Repeat"][index];
  view.querySelector(".dipps-guide")?.setAttribute("aria-live", "polite");
  for (const readout of view.querySelectorAll(".dipps-choice .widget-readout"))
    readout.removeAttribute("contenteditable");
}

/**
 * Take over an upload button, and send its file in pieces. Jupyter's server drops the connection
 * at a message of 10 MiB, and ipywidgets would send the file as one.
 * @param {Element | null | undefined} button
 * @param {any} model
 */
function uploadInPieces(button, model) {
  if (!(button instanceof HTMLElement) || button.dataset.taken) return;
  button.dataset.taken = "yes";
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = async () => {
    const [file] = input.files ?? [];
    for (let at = 0; file && at <= Math.min(file.size, MOST_BYTES); at += PIECE) {
      const last = at + PIECE > Math.min(file.size, MOST_BYTES);
      const piece = await file.slice(at, at + PIECE).arrayBuffer();
      model.send([file.name, at, last], undefined, [piece]);
    }
    input.value = "";
  };
  const choose = (/** @type {Event} */ event) => (event.stopImmediatePropagation(), input.click());
  button.addEventListener("click", choose, true);
  button.textContent = "Choose a file"; // without a count that would never change
}

export default {
  /** @param {{model: any, el: HTMLElement}} widget */
  render({ model, el }) {
    el.classList.add("dipps-picture", "tex2jax_ignore", "mathjax_ignore");
    const show = createPicture(el, (action) => {
      if (!action.startsWith("frame")) return model.send(action);
      model.set("frame", +action.slice(6));
      model.save_changes();
    });
    const update = () => show(model.get("reel"), model.get("frame"));
    model.on("change:reel change:frame msg:custom", update); // a message asks for the glide again
    update();
    const placed = new ResizeObserver(() => {
      const view = el.closest(".dipps-view");
      if (view) mendControls(view);
      uploadInPieces(view?.querySelector(".widget-upload"), model);
    });
    placed.observe(el);
    return () => placed.disconnect();
  },
};
