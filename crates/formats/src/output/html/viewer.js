"use strict";

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const { width, height } = data.result;

// How far from its ink a segment still answers the pointer, in screen pixels.
const REACH = 14;
// Safari refuses a canvas with more pixels than this.
const MAX_CANVAS_PIXELS = 16e6;
const NAMES = { region: "Region", line: "Line", word: "Word", subword: "Sub-word", character: "Character", mark: "Mark" };

// ---- The segments of each level, in reading order ----

const segments = Object.fromEntries(Object.keys(NAMES).map((level) => [level, []]));

function add(level, record, parent) {
  const segment = { level, record, parent, number: segments[level].length + 1, children: [], inks: [], text: "" };
  parent?.children.push(segment);
  segments[level].push(segment);
  return segment;
}

function ancestry(segment) {
  return segment ? [segment, ...ancestry(segment.parent)] : [];
}

function give(segment, ink) {
  for (const owner of ancestry(segment)) owner.inks.push(ink);
}

function addCharacter(record, subword) {
  const character = add("character", record, subword);
  const [body, ...marks] = data.characters[record.id - 1];
  give(character, body);
  record.marks.forEach((mark, index) => give(add("mark", mark, character), marks[index]));
  const word = subword.parent;
  character.start = word.text.length;
  for (const owner of [character, subword, word]) owner.text += record.text ?? "";
}

function addLine(record, region) {
  const line = add("line", record, region);
  give(line, data.lines[line.number - 1]);
  for (const wordRecord of record.words) {
    const word = add("word", wordRecord, line);
    for (const subwordRecord of wordRecord.subwords) {
      const subword = add("subword", subwordRecord, word);
      for (const character of subwordRecord.characters) addCharacter(character, subword);
    }
    const chances = word.children.flatMap((subword) => subword.children).flatMap((each) => each.record.confidence ?? []);
    if (chances.length) word.confidence = Number(chances.reduce((all, one) => all * one).toPrecision(3));
  }
  line.text = line.children.map((word) => word.text).filter(Boolean).join(" ");
}

for (const record of data.result.regions) {
  const region = add("region", record, null);
  for (const line of record.lines) addLine(line, region);
}

const unread = segments.region.filter((region) => region.record.kind === "unread");

function eachRun(segment, visit) {
  for (const steps of segment.inks) {
    for (let at = 0, x = 0, y = 0; at < steps.length; at += 3) {
      y += steps[at];
      x += steps[at + 1];
      visit(x, y, steps[at + 2]);
    }
  }
}

// ---- Choosing a segment ----

let level = segments.character.length ? "character" : "line";
let chosen = null;
let pinned = false;

function distance(x, y, [left, top, across, down]) {
  return Math.hypot(Math.max(left - x, x - left - across, 0), Math.max(top - y, y - top - down, 0));
}

// Boxes overlap, so the nearest ink decides.
function segmentAt(x, y) {
  const reach = REACH / view.scale;
  let [best, least] = [null, Infinity];
  for (const segment of segments[level]) {
    const toBox = distance(x, y, segment.record.box);
    if (toBox > reach) continue;
    let toInk = segment.inks.length ? Infinity : toBox;
    eachRun(segment, (left, top, run) => (toInk = Math.min(toInk, distance(x, y, [left, top, run, 1]))));
    if (toInk < least) [best, least] = [segment, toInk];
  }
  // What was not read has no ink here, and answers at every level.
  return best ?? unread.find((region) => distance(x, y, region.record.box) === 0) ?? null;
}

function element(name, text, attributes = {}) {
  return Object.assign(document.createElement(name), { textContent: text }, attributes);
}

function rectangle([left, top, across, down]) {
  return `M${left} ${top}h${across}v${down}h${-across}z`;
}

function describe({ level, record, number, text, confidence = record.confidence }) {
  const facts = {
    kind: record.kind,
    script: record.script,
    box: record.box.join(", "),
    cell: record.table && `table ${record.table}, row ${record.row}, column ${record.column}`,
    confidence,
    marks: record.marks?.map((mark) => mark.kind).join(", ") || undefined,
  };
  const list = element("dl", "");
  for (const [name, value] of Object.entries(facts)) {
    if (value !== undefined) list.append(element("dt", name), element("dd", value));
  }
  const heading = element("h2", `${NAMES[level]} ${number} of ${segments[level].length}`);
  return [heading, element("p", text, { className: "text", dir: "auto" }), list];
}

function choose(segment) {
  if (segment === chosen) return;
  chosen = segment;
  let [ink, outline, baseline] = ["", "", ""];
  if (segment) {
    const { box, polygon, baseline: points } = segment.record;
    eachRun(segment, (x, y, run) => (ink += `M${x} ${y}h${run}v1h${-run}z`));
    outline = polygon?.length ? `M${polygon.join(" ")}z` : rectangle(box);
    baseline = points?.length ? `M${points.join(" ")}` : "";
  }
  $("chosen").setAttribute("d", ink);
  $("outline").setAttribute("d", outline);
  $("baseline").setAttribute("d", baseline);
  $("details").replaceChildren(...ancestry(segment).flatMap(describe));
  document.dispatchEvent(new Event("choice"));
}

function step(by) {
  const segment = segments[chosen?.level ?? level][(chosen?.number ?? 0) - 1 + by];
  if (segment) pin(segment);
}

// Chooses a segment until another is pinned, and brings it into view.
function pin(segment) {
  pinned = true;
  choose(segment);
  const [left, top, across, down] = segment.record.box;
  const [x, y] = [view.x + (left + across / 2) * view.scale, view.y + (top + down / 2) * view.scale];
  const { clientWidth, clientHeight } = $("stage");
  if (distance(x, y, [0, 0, clientWidth, clientHeight]) > 0) pan(clientWidth / 2 - x, clientHeight / 2 - y);
}

function showLevel(name) {
  [level, pinned] = [name, false];
  $(`level-${name}`).checked = true;
  choose(null);
  const shrink = Math.min(1, Math.sqrt(MAX_CANVAS_PIXELS / (width * height)));
  const canvas = Object.assign($("ink"), { width: Math.ceil(width * shrink), height: Math.ceil(height * shrink) });
  const context = canvas.getContext("2d");
  context.scale(canvas.width / width, canvas.height / height);
  segments[name].forEach((segment, index) => {
    context.fillStyle = context.strokeStyle = `rgb(${data.palette[index % data.palette.length]})`;
    eachRun(segment, (x, y, run) => context.fillRect(x, y, run, 1));
    if (name === "region") context.strokeRect(...segment.record.box);
  });
}

// ---- Zooming and moving ----

const view = { x: 0, y: 0, scale: 1 };

function pan(dx, dy) {
  view.x += dx;
  view.y += dy;
  $("sheet").style.transform = `translate(${view.x}px, ${view.y}px) scale(${view.scale})`;
  $("sheet").classList.toggle("magnified", view.scale > 2);
  $("highlight").style.strokeWidth = 1.5 / view.scale;
  $("zoom").value = `${Math.round(view.scale * 100)}%`;
}

function zoom(factor, x = $("stage").clientWidth / 2, y = $("stage").clientHeight / 2) {
  const change = Math.min(Math.max(view.scale * factor, 0.01), 40) / view.scale;
  view.scale *= change;
  pan((view.x - x) * (change - 1), (view.y - y) * (change - 1));
}

function fit() {
  const { clientWidth, clientHeight } = $("stage");
  const scale = Math.min(0.97 * clientWidth / width, 0.97 * clientHeight / height, 8);
  Object.assign(view, { x: 0, y: 0, scale });
  pan((clientWidth - width * scale) / 2, (clientHeight - height * scale) / 2);
}

// ---- Controls ----

function onStage(event) {
  const { left, top } = $("stage").getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function pointedAt(event) {
  const [x, y] = onStage(event);
  return segmentAt((x - view.x) / view.scale, (y - view.y) / view.scale);
}

let drag = null;

$("stage").onpointerdown = (event) => {
  drag = { x: event.clientX, y: event.clientY, travel: 0 };
  $("stage").setPointerCapture(event.pointerId);
};
$("stage").onpointermove = (event) => {
  if (!drag) return pinned || choose(pointedAt(event));
  const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
  drag = { x: event.clientX, y: event.clientY, travel: drag.travel + Math.hypot(dx, dy) };
  pan(dx, dy);
};
$("stage").onpointerup = $("stage").onpointercancel = (event) => {
  if (drag?.travel < 4) {
    const segment = pointedAt(event);
    pinned = segment !== null && !(pinned && segment === chosen);
    choose(segment);
  }
  drag = null;
};
$("stage").addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), ...onStage(event));
}, { passive: false });

$("zoom-in").onclick = () => zoom(1.5);
$("zoom-out").onclick = () => zoom(1 / 1.5);
$("fit").onclick = fit;
$("colours").onchange = () => $("sheet").classList.toggle("plain", !$("colours").checked);

// Arabic reads leftwards, so the left arrow goes on.
const keys = { "+": $("zoom-in").onclick, "=": $("zoom-in").onclick, "-": $("zoom-out").onclick, 0: fit };
Object.assign(keys, { ArrowLeft: () => step(1), ArrowRight: () => step(-1) });
Object.keys(NAMES).forEach((name, index) => {
  const show = (keys[index + 1] = () => showLevel(name));
  const label = element("label", "", { title: `Key ${index + 1}` });
  const button = element("input", "", { type: "radio", name: "level", id: `level-${name}`, onchange: show });
  label.append(button, ` ${NAMES[name]}s `, element("small", segments[name].length));
  $("levels").append(label);
});
document.onkeydown = (event) => {
  if (!keys[event.key] || event.target.type === "search" || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  keys[event.key]();
};

$("page-number").textContent = `page ${data.result.page}`;
Object.assign($("sheet").style, { width: `${width}px`, height: `${height}px` });
const boxes = (regions) => regions.map((region) => rectangle(region.record.box)).join("");
$("unread").setAttribute("d", boxes(unread));
$("cells").setAttribute("d", boxes(segments.region.filter((region) => region.record.table)));
showLevel(level);
fit();
