// Connects the page's controls, the address and the worker.
import { TokenError } from "tokentree";
import { languageOf, LANGUAGES } from "../languages";
import type { Inputs, Reply } from "../messages";
import { Analyser } from "./analyser";
import { byId, counted } from "./dom";
import { Editor } from "./editor";
import { fitsInLink, readLink, writeLink } from "./link";
import { showFaults, showMatches, showRewrite } from "./results";
import { TreeView } from "./tree-view";

/** Browsers refuse to change the address many times a second. */
const LINK_DELAY_MILLISECONDS = 300;

const menu = byId<HTMLSelectElement>("language");
const patternBox = byId<HTMLTextAreaElement>("pattern");
const templateBox = byId<HTMLTextAreaElement>("template");
const filePicker = byId<HTMLInputElement>("file");

const source: Editor = new Editor(byId("source"), "Source", {
  onEdit: refresh,
  onCaret: (offset) => source.point(tree.pointAt(offset)),
  onHover: (offset) => source.point(offset === undefined ? undefined : tree.pointAt(offset)),
});
const output = new Editor(byId("output"), "Rewritten source");
const tree: TreeView = new TreeView(byId("tree"), {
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
    tree.show(reply.table);
    if (byId("source").contains(document.activeElement)) tree.pointAt(Math.max(0, source.caret - 1));
  } else {
    showMatches(reply, source);
    showRewrite(reply, output);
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
byId("sample").onclick = () => load(sampleOf(menu.value));
byId("open").onclick = () => filePicker.click();
filePicker.onchange = () => {
  if (filePicker.files?.[0]) void open(filePicker.files[0]);
  // Otherwise choosing the same file again would not count as a change.
  filePicker.value = "";
};
addEventListener("hashchange", () => load(readLink(location.hash)));
load(readLink(location.hash));
