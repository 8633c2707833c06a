// Connects the page's controls, the address and the worker.
import { TokenError } from "tokentree";
import { languageOf, LANGUAGES } from "../languages";
import type { Inputs, Reply } from "../messages";
import { Analyser } from "./analyser";
import { byId, counted } from "./dom";
import { Editor } from "./editor";
import { fitsInLink, omittedFrom, readLink, writeLink } from "./link";
import { showFaults, showMatches, showRewrite } from "./results";
import { TreeView } from "./tree-view";

/** Browsers refuse to change the address many times a second. */
const LINK_DELAY_MILLISECONDS = 300;

const menu = byId<HTMLSelectElement>("language");
const patternBox = byId<HTMLTextAreaElement>("pattern");
const templateBox = byId<HTMLTextAreaElement>("template");
const undoButton = byId("undo");
const filePicker = byId<HTMLInputElement>("file");

const source: Editor = new Editor(byId("source"), "Source", {
  onEdit: refresh,
  onCaret: (offset) => source.point(tree.pointAt(offset)),
  onHover: (offset) => source.point(offset === undefined ? undefined : tree.pointAt(offset)),
});
const output = new Editor(byId("output"), "Rewritten source");
const tree: TreeView = new TreeView(byId("tree"), byId("chosen"), {
  onHover: (range) => source.point(range),
  onMove(range) {
    source.point(range);
    source.reveal(range.start);
  },
  onChoose: (range) => source.select(range),
});
const analyser = new Analyser(show, (message) => {
  notify(`Something went wrong: ${message}`);
  document.body.ariaBusy = "false";
});

let shownLanguage = "";
let linkTimer: number | undefined;
/** What the user had typed before "Load sample". */
let setAside: Inputs | undefined;

function notify(message: string): void {
  byId("notice").textContent = message;
}

function currentInputs(): Inputs {
  return { language: menu.value, text: source.text, pattern: patternBox.value, template: templateBox.value };
}

function refresh(): void {
  const inputs = currentInputs();
  document.body.ariaBusy = "true";
  analyser.analyse(inputs);
  notify(fitsInLink(inputs.text) ? "" : "This text is too long to be kept in the address.");
  clearTimeout(linkTimer);
  linkTimer = window.setTimeout(() => history.replaceState(null, "", writeLink(inputs)), LINK_DELAY_MILLISECONDS);
}

function show(reply: Reply): void {
  if (reply.kind === "lexed") {
    source.paint("colours", reply.colours);
    showFaults(reply, source);
    byId("token-count").textContent = counted(reply.table.starts.length, "token");
    tree.show(reply.table, source.text);
    if (byId("source").contains(document.activeElement)) tree.pointAt(Math.max(0, source.caret - 1));
  } else {
    showMatches(reply, source);
    showRewrite(reply, output);
    byId("template-hint").hidden = reply.rewritten !== undefined && templateBox.value !== "";
    document.body.ariaBusy = "false";
  }
}

function load(inputs: Inputs): void {
  menu.value = shownLanguage = inputs.language;
  patternBox.value = inputs.pattern;
  templateBox.value = inputs.template;
  source.text = inputs.text;
  refresh();
}

const sampleOf = (language: string): Inputs => ({ language, ...languageOf(language).sample });

function loadLink(): void {
  load(readLink(location.hash));
  const omitted = omittedFrom(location.hash);
  if (omitted.length === 0) return;
  // The address stays as it is, so that it says the same if it is loaded again or passed on.
  clearTimeout(linkTimer);
  notify(`The ${omitted.join(" and the ")} of this link was left out, because it was too long for an address.`);
}

/** Loads inputs, and sets aside for "Undo" whatever they would wipe out. */
function loadWithUndo(inputs: Inputs): void {
  const [typed, sample] = [currentInputs(), sampleOf(menu.value)];
  const isSample = typed.text === sample.text && typed.pattern === sample.pattern && typed.template === sample.template;
  if (!isSample) setAside = typed;
  else if (inputs === setAside) setAside = undefined;
  if (!setAside && document.activeElement === undoButton) byId("sample").focus();
  undoButton.hidden = !setAside;
  load(inputs);
}

/** One sample gives way to the next, but what the user has typed stays. */
function changeLanguage(language: string, text?: string): void {
  const [typed, before, after] = [currentInputs(), sampleOf(shownLanguage), sampleOf(language)];
  const boxes = typed.pattern === before.pattern && typed.template === before.template ? after : typed;
  load({ ...boxes, language, text: text ?? (typed.text === before.text ? after.text : typed.text) });
}

async function open(file: File): Promise<void> {
  const name = file.name.toLowerCase();
  const language = LANGUAGES.find(({ endings }) => endings.some((end) => name.endsWith(end))) ?? languageOf(menu.value);
  try {
    // The lexer knows about byte-order marks and UTF-16, and its stream prints back as the whole text.
    const bytes = new Uint8Array(await file.arrayBuffer());
    changeLanguage(language.id, String(language.dialect.lexTolerant(bytes, { name: file.name }).stream));
  } catch (error) {
    notify(error instanceof TokenError ? error.message : `${file.name} could not be read: ${String(error)}`);
  }
}

menu.append(...LANGUAGES.map(({ id, title }) => new Option(title, id)));
menu.onchange = () => changeLanguage(menu.value);
patternBox.oninput = templateBox.oninput = refresh;
byId("sample").onclick = () => loadWithUndo(sampleOf(menu.value));
undoButton.onclick = () => loadWithUndo(setAside!);
byId("open").onclick = () => filePicker.click();
filePicker.onchange = () => {
  if (filePicker.files?.[0]) void open(filePicker.files[0]);
  // Otherwise choosing the same file again would not count as a change.
  filePicker.value = "";
};
addEventListener("hashchange", loadLink);
loadLink();
