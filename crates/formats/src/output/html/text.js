// The page's text beside the image. It follows viewer.js, whose segments it shows.

// How many of the least confident words are listed.
const MAX_DOUBTS = 100;
const PLACEHOLDERS = { unread: "Writing that was not read", picture: "Picture" };

// ---- The text, region by region ----

const segmentOfNode = new Map();

function show(segment, name, text, attributes) {
  segment.node = element(name, text, attributes);
  segmentOfNode.set(segment.node, segment);
  return segment.node;
}

function lineNode(line) {
  const node = show(line, "div", "", { dir: line.record.script === "arabic" ? "rtl" : "auto" });
  const words = line.children.map((word) => show(word, "span", word.text, { className: "word" }));
  node.append(...words.flatMap((word, index) => (index ? [" ", word] : [word])));
  return node;
}

const tables = new Map();

function placeCell(region) {
  const { table: number, row, row_span: rowSpan = 1, column_span: colSpan = 1 } = region.record;
  if (!tables.has(number)) tables.set(number, $("text").appendChild(element("table", "")));
  const table = tables.get(number);
  while (table.rows.length < row) table.insertRow();
  table.rows[row - 1].append(show(region, "td", "", { rowSpan, colSpan }));
}

for (const region of segments.region) {
  const { kind, table } = region.record;
  if (kind === "rule") continue;
  if (table) placeCell(region);
  else $("text").append(show(region, "div", PLACEHOLDERS[kind] ?? "", { className: kind }));
  region.node.append(...region.children.map(lineNode));
}
if (!segments.word.some((word) => word.text)) $("text").prepend(element("p", "No text was read.", { dir: "ltr" }));

// ---- Linking the text and the image ----

function charactersOf(segment) {
  if (segment.level === "mark") return [segment.parent];
  return segment.level === "character" ? [segment] : segment.children.flatMap(charactersOf);
}

// The letters of a segment inside a word. A word is one text node, so that its letters join.
function rangeOf(segment) {
  const node = ancestry(segment).find((each) => each.level === "word").node.firstChild;
  const [characters, range] = [charactersOf(segment), new Range()];
  if (!node || !characters.length) return range;
  range.setStart(node, characters[0].start);
  range.setEnd(node, characters.at(-1).start + characters.at(-1).text.length);
  return range;
}

// The segment under the pointer, at the level that is shown or the nearest that the text has.
function pointedAtText({ target, clientX: x, clientY: y }) {
  let segment = segmentOfNode.get(target);
  if (segment?.level === "word") {
    const holds = (box) => distance(x, y, [box.left, box.top, box.width, box.height]) === 0;
    segment = charactersOf(segment).find((each) => holds(rangeOf(each).getBoundingClientRect())) ?? segment;
  }
  return ancestry(segment).find((each) => each.level === level) ?? segment ?? null;
}

$("text").onpointermove = (event) => pinned || choose(pointedAtText(event));
$("text").onclick = (event) => {
  const segment = pointedAtText(event);
  if (segment && !(pinned && segment === chosen)) pin(segment);
  else pinned = false;
};

document.addEventListener("choice", () => {
  for (const node of document.querySelectorAll(".chosen")) node.classList.remove("chosen");
  globalThis.CSS.highlights?.clear();
  const shown = ancestry(chosen).find((each) => each.node);
  if (!shown) return;
  for (const node of [shown.node, shown.doubt]) node?.classList.add("chosen");
  if (shown !== chosen) globalThis.CSS.highlights?.set("letters", new Highlight(rangeOf(chosen)));
  // Text must not move under a pointer that is reading it.
  if (pinned || !$("text").matches(":hover")) shown.node.scrollIntoView({ block: "nearest" });
});

// ---- Search ----

const FOLDED = { "ٱ": "ا", "ى": "ي", "ی": "ي", "ک": "ك", "ة": "ه" };

// Text without what people leave out or type another way: marks, hamza, tatweel and digit forms.
function folded(text) {
  return text.normalize("NFKD").toLowerCase()
    .replace(/[\p{M}\p{Cf}ـ]/gu, "")
    .replace(/[ٱىیکة]/g, (letter) => FOLDED[letter])
    .replace(/[٠-٩۰-۹]/g, (digit) => digit.charCodeAt(0) % 16)
    .replace(/\s+/g, " ");
}

// The page as one string, so that a phrase is found across lines, and the word at each offset.
const searched = { text: "", words: [] };
for (const word of segments.word.filter((each) => folded(each.text))) {
  searched.text += folded(word.text) + " ";
  while (searched.words.length < searched.text.length) searched.words.push(word);
}
let matches = [];
let current = 0;

function search() {
  const query = folded($("search").value).trim();
  for (const word of matches.flat()) word.node.classList.remove("match");
  matches = [];
  for (let at = 0; query && (at = searched.text.indexOf(query, at)) >= 0; at += query.length) {
    matches.push([...new Set(searched.words.slice(at, at + query.length))]);
  }
  for (const word of matches.flat()) word.node.classList.add("match");
  $("matches").setAttribute("d", boxes(matches.flat()));
  $("found").value = query && "No match";
  if (query) showDoubts(false);
  goToMatch(0);
}

function goToMatch(index) {
  if (!matches.length) return;
  current = (index + matches.length) % matches.length;
  $("found").value = `${current + 1} of ${matches.length}`;
  pin(matches[current][0]);
}

$("search").oninput = search;
$("search").onkeydown = (event) => {
  if (event.key === "Enter") goToMatch(current + (event.shiftKey ? -1 : 1));
};
keys["/"] = () => $("search").select();

// ---- What most needs checking ----

function doubtNode(word) {
  const [left, top, across, down] = word.record.box;
  const crop = element("canvas", "", { width: across, height: down });
  crop.getContext("2d").drawImage($("image"), -left, -top);
  word.doubt = element("button", "", { onclick: () => pin(word) });
  word.doubt.append(element("small", `${Math.floor(word.confidence * 100)}%`), element("bdi", word.text), crop);
  const item = element("li", "");
  item.append(word.doubt);
  return item;
}

const doubts = segments.word.filter((word) => word.confidence !== undefined);
doubts.sort((one, other) => one.confidence - other.confidence);

async function showDoubts(isShown) {
  $("doubts-first").checked = $("text").hidden = isShown;
  $("doubts").hidden = !isShown;
  if (!isShown || $("doubts").children.length) return;
  await $("image").decode();
  $("doubts").replaceChildren(...doubts.slice(0, MAX_DOUBTS).map(doubtNode));
}

$("doubts-first").disabled = !doubts.length;
$("doubts-first").onchange = () => showDoubts($("doubts-first").checked);
Object.assign($("next-unread"), {
  hidden: !unread.length,
  textContent: `${unread.length} unread`,
  onclick: () => pin(unread[(unread.indexOf(chosen) + 1) % unread.length]),
});
