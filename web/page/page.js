// The buttons, the form and the findings. A table's text only ever becomes text nodes.
"use strict";

const MAX_FILE_BYTES = 64 << 20;
const MOST_LINKS = 12;
const TYPING_PAUSE_MS = 250;

const byId = (id) => document.getElementById(id);

/** The bytes are the truth. The field only shows them, since it loses encoding and line ends. */
let table = { file: "Pages.xml", bytes: new Uint8Array() };
/** The tables before each opening and each button's change. */
const earlier = [];
/** Whether the field has text that the bytes do not have yet. */
let isEdited = false;
let queue = Promise.resolve();
let waiting = 0;
let pause;

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** Messages quote names in backticks. */
function prose(text) {
  return text.split("`").map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
}

function counted(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function findingItem(finding, number, explanation) {
  const { severity, rule, message, label, help, fix, places, related } = finding;
  const link = (place) =>
    element("button", { type: "button", onclick: () => source.reveal(place) }, `line ${place[0][0]}`);
  const links = places.slice(0, MOST_LINKS).map(link);
  if (places.length > MOST_LINKS) links.push(`and ${places.length - MOST_LINKS} more`);
  const others = related.filter((it) => it.message !== "also here").slice(0, 2);
  const advice = [label, ...others.map((it) => `line ${it.line}, ${it.message}`), ...help, fix?.message];
  return element(
    "li",
    { id: `finding-${number}`, tabIndex: -1 },
    element("span", { className: `mark ${severity}` }, number),
    element("span", { className: "message" }, `${severity}: `, ...prose(message)),
    element("p", {}, ...links),
    ...advice.filter(Boolean).map((it) => element("p", {}, ...prose(it))),
    element("details", {}, element("summary", {}, rule), element("p", {}, ...prose(explanation))),
  );
}

function showOutcome({ said, problems }) {
  const item = ({ severity, message, file, line, help }) => {
    const place = line ? ` (${file}, line ${line})` : "";
    return element("li", {}, `${severity}: `, ...prose([message + place, ...help].join("; ")));
  };
  byId("said").textContent = said;
  byId("problems").replaceChildren(...problems.map(item));
}

function showTable(reply) {
  const isOpen = table.bytes.length > 0;
  const findings = isOpen ? reply.findings : [];
  const totals = ["error", "warning", "note"]
    .map((severity) => [findings.filter((it) => it.severity === severity).length, severity])
    .filter(([number]) => number > 0)
    .map((total) => counted(...total));
  byId("totals").textContent = isOpen ? totals.join(", ") || "none" : "";
  byId("findings").replaceChildren(
    ...findings.map((it, index) => findingItem(it, index + 1, reply.explanations[it.rule])),
  );
  byId("file-name").textContent = isOpen ? table.file : "";
  source.draw(isEdited ? [] : findings);
  // The crate has escaped the table's text, and a parsed document runs no script.
  const drawn = new DOMParser().parseFromString(reply.preview ?? "", "text/html");
  byId("surfaces").replaceChildren(...(drawn.getElementById("surfaces")?.children ?? []));
  for (const id of ["fix", "format", "update", "download"]) byId(id).disabled = !isOpen;
  byId("undo").disabled = earlier.length === 0;
}

async function perform(action, target, more = {}) {
  const fields = Object.fromEntries(new FormData(byId("form")));
  return ask({ ...fields, action, file: target.file, ...more }, target.bytes);
}

/** Takes what was typed into the bytes. False if the file's encoding cannot hold it. */
async function takeEdits() {
  if (!isEdited) return true;
  const text = source.field.value;
  const reply = await perform("edit", table, { text });
  table = { ...table, bytes: reply.bytes };
  isEdited = reply.text.replace(/\r\n?/g, "\n") !== source.field.value.replace(/^\uFEFF/, "");
  showOutcome(reply);
  showTable(reply);
  return !isEdited;
}

async function apply(action, target = table, { isUndoable = true } = {}) {
  const reply = await perform(action, target);
  const isSame =
    reply.bytes.length === table.bytes.length && reply.bytes.every((it, at) => it === table.bytes[at]);
  if (!isSame && isUndoable && table.bytes.length > 0) earlier.push(table);
  table = { file: target.file, bytes: reply.bytes };
  if (!isSame || isEdited) source.field.value = reply.text;
  isEdited = false;
  showOutcome(reply);
  showTable(reply);
}

/** Runs the steps one after another, in the order that they were asked for. */
function enqueue(step) {
  document.body.ariaBusy = String(++waiting > 0);
  queue = queue
    .then(step)
    .catch((error) => showOutcome({ said: `That could not be done: ${error.message}`, problems: [] }))
    .then(() => (document.body.ariaBusy = String(--waiting > 0)));
}

/** Runs a step that needs the bytes to be what the field shows. */
function withEdits(step) {
  clearTimeout(pause);
  enqueue(async () => (await takeEdits()) && step());
}

function openFile(file) {
  if (!file) return;
  enqueue(async () => {
    if (file.size > MAX_FILE_BYTES) throw new Error("the file is larger than the limit of 64 MiB");
    await takeEdits();
    await apply("check", { file: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    if (file.size === 0) throw new Error("the file is empty");
  });
}

function download() {
  const href = URL.createObjectURL(new Blob([table.bytes], { type: "application/xml" }));
  element("a", { href, download: table.file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function afterTyping(step) {
  clearTimeout(pause);
  pause = setTimeout(step, TYPING_PAUSE_MS);
}

byId("open").onchange = ({ target }) => {
  openFile(target.files[0]);
  // Otherwise choosing the same file again would be no change.
  target.value = "";
};
for (const action of ["fix", "format", "update"]) {
  byId(action).onclick = () => withEdits(() => apply(action));
}
byId("download").onclick = () => withEdits(download);
byId("undo").onclick = () => enqueue(() => apply("check", earlier.pop(), { isUndoable: false }));
byId("form").onsubmit = (event) => {
  event.preventDefault();
  withEdits(() => apply("generate"));
};
byId("form").oninput = ({ target }) => {
  if (target.matches("textarea, select")) afterTyping(() => withEdits(() => apply("check")));
};
source.field.oninput = () => {
  isEdited = true;
  source.draw();
  afterTyping(() => enqueue(takeEdits));
};

const hasFile = (event) => event.dataTransfer.types.includes("Files");
document.ondragover = (event) => {
  if (!hasFile(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  if (!hasFile(event)) return;
  event.preventDefault();
  document.body.classList.remove("dropping");
  openFile(event.dataTransfer.files[0]);
};

// A browser may have put back what the field held before a reload.
isEdited = source.field.value !== "";
source.draw();
enqueue(async () => (await compiled) && takeEdits());
