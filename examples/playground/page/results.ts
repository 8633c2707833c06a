// Shows the worker's faults, matches and rewrite.
import type { Lexed, ListedMatch, Searched, TextRange } from "../messages";
import { byId, counted, element } from "./dom";
import type { Editor } from "./editor";

/** An entry of a list, which marks its text when it is pointed at and selects it when it is pressed. */
function entry(source: Editor, range: TextRange, ...children: Node[]): HTMLElement {
  const button = element("button", "entry", ...children);
  button.onmouseenter = () => source.point(range);
  button.onmouseleave = button.onblur = () => source.point(undefined);
  button.onfocus = () => {
    source.point(range);
    source.reveal(range.start);
  };
  button.onclick = () => source.select(range);
  button.tabIndex = -1;
  return button;
}

/**
 * Fills a list. It is one stop for Tab, and the arrow keys move within it. If it has the focus it keeps it, or gives it
 * to `fallback` if no entry is left.
 */
function fillList(list: HTMLElement, entries: HTMLElement[], total: number, fallback: HTMLElement): void {
  const focused = Array.from(list.children).indexOf(document.activeElement!);
  const { scrollTop } = list;
  const rest =
    total > entries.length ? [element("p", "hint", `…and ${counted(total - entries.length, "other")}.`)] : [];
  list.replaceChildren(...entries, ...rest);
  const stop = entries[Math.max(0, Math.min(focused, entries.length - 1))];
  if (stop) stop.tabIndex = 0;
  if (focused >= 0) {
    list.scrollTop = scrollTop;
    (stop ?? fallback).focus();
  }
  list.onkeydown = (event) => {
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    const from = event.target as HTMLElement;
    const to = step === 0 ? undefined : entries[entries.indexOf(from) + step];
    if (!to) return;
    event.preventDefault();
    [from.tabIndex, to.tabIndex] = [-1, 0];
    to.focus({ preventScroll: true });
    to.scrollIntoView({ block: "nearest" });
  };
}

/** Lists the lexical faults under the editor, and underlines them in it. */
export function showFaults({ faults, faultCount, faultMarks }: Lexed, source: Editor): void {
  source.paint("faults", faultMarks);
  byId("fault-count").textContent = faultCount === 0 ? "no faults" : counted(faultCount, "fault");
  byId("fault-count").classList.toggle("bad", faultCount > 0);
  const entries = faults.map((fault) => entry(source, fault, element("pre", "frame", fault.frame)));
  fillList(byId("faults"), entries, faultCount, byId("source").querySelector(".cm-content")!);
}

function matchEntry(source: Editor, match: ListedMatch): HTMLElement {
  const captures = match.captures.map(({ name, colour, text }) =>
    element("span", "binding", element("span", "name", `$${name}`), element("bdi", colour, text)),
  );
  const heading = [element("span", "place", match.place), element("bdi", "excerpt", match.text)];
  return entry(source, match, ...heading, element("span", "bindings", ...captures));
}

function showRefusal(box: "pattern" | "template", frame: string | undefined): void {
  byId(`${box}-fault`).textContent = frame ?? "";
  byId(box).ariaInvalid = String(frame !== undefined);
}

/** Lists the matches, and marks them in the editor. */
export function showMatches({ matches }: Searched, source: Editor): void {
  const found = matches && "count" in matches ? matches : undefined;
  showRefusal("pattern", matches && "frame" in matches ? matches.frame : undefined);
  source.paint("matches", found?.marks);
  byId("match-count").textContent = found ? counted(found.count, "match", "matches") : "";
  byId("pattern-hint").hidden = matches !== undefined && found?.count !== 0;
  fillList(
    byId("matches"),
    found?.listed.map((match) => matchEntry(source, match)) ?? [],
    found?.count ?? 0,
    byId("pattern"),
  );
}

/** Shows the rewritten text, from its first change. */
export function showRewrite({ rewritten }: Searched, output: Editor): void {
  const result = rewritten && "text" in rewritten ? rewritten : undefined;
  showRefusal("template", rewritten && "frame" in rewritten ? rewritten.frame : undefined);
  byId("output").hidden = !result;
  output.text = result?.text ?? "";
  output.paint("colours", result?.colours);
  output.paint("matches", result?.changes);
  output.reveal(Math.max(0, result?.changes.codes.indexOf(1) ?? 0));
}
