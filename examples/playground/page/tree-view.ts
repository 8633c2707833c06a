import { excerpt } from "../excerpt";
import type { TextRange, TokenTable } from "../messages";
import { element } from "./dom";
import { Outline } from "./outline";

/** In pixels, as in the style sheet. */
const LINE_HEIGHT = 22;
/** Browsers limit the height of an element. A longer tree scrolls by more than a pixel for each pixel. */
const TALLEST = 8_000_000;
const DEEPEST_INDENT = 16;

/** What the tree reports. */
export interface TreeListener {
  /** The mouse is over a token, or over none. */
  onHover(range: TextRange | undefined): void;
  /** A token has become the current one, by a key or a click. */
  onMove(range: TextRange): void;
  /** Enter or a double click asks for a token's text. */
  onChoose(range: TextRange): void;
}

/** The token tree. Only the lines that are on the screen have elements, so its size does not matter. */
export class TreeView {
  private outline: Outline | undefined;
  private current = -1;
  private readonly lines = element("div", "lines");
  private readonly extent = element("div", "extent", this.lines);

  /** `chosen` shows all of the current token, of which its line may show only a part. */
  constructor(
    private readonly box: HTMLElement,
    private readonly chosen: HTMLElement,
    private readonly listener: TreeListener,
  ) {
    box.append(this.extent);
    new ResizeObserver(() => this.draw()).observe(box);
    box.addEventListener("scroll", () => this.draw());
    box.addEventListener("keydown", (event) => this.onKey(event));
    box.addEventListener("mousedown", (event) => this.onPress(event));
    box.addEventListener("mouseleave", () => listener.onHover(undefined));
    box.addEventListener("mousemove", (event) => {
      const row = rowUnder(event);
      listener.onHover(row === undefined ? undefined : this.outline?.range(row));
    });
  }

  /** Shows the tokens of a text. The folds and the current token stay, as far as the text has not changed. */
  show(table: TokenTable, text: string): void {
    const earlier = this.outline;
    this.outline = new Outline(table, text);
    this.current = earlier ? this.outline.carryOver(earlier, this.current) : -1;
    this.describeCurrent();
    this.draw();
    if (document.activeElement === this.box) this.setCurrent(this.current);
  }

  /** Makes the token at an offset of the text the current one, and gives its range. */
  pointAt(offset: number): TextRange | undefined {
    const row = this.outline?.rowAt(offset) ?? -1;
    if (row !== this.current) this.setCurrent(row, this.box.clientHeight / 3);
    return row < 0 ? undefined : this.outline?.range(row);
  }

  /** How many pixels of lines pass for each pixel that the box scrolls. */
  private get scale(): number {
    const height = (this.outline?.rows.length ?? 0) * LINE_HEIGHT;
    return height <= TALLEST ? 1 : (height - this.box.clientHeight) / (TALLEST - this.box.clientHeight);
  }

  /** Scrolls the row into view, with `margin` pixels of its neighbours on both sides. */
  private setCurrent(row: number, margin = 0): void {
    this.current = row;
    // This comes first, because it takes its height from the box.
    this.describeCurrent();
    if (row >= 0) {
      const { box, scale } = this;
      const top = this.outline!.lineOf(row) * LINE_HEIGHT;
      const least = Math.ceil((top + LINE_HEIGHT + margin - box.clientHeight) / scale);
      box.scrollTop = Math.min(Math.max(box.scrollTop, least), Math.floor((top - margin) / scale));
    }
    this.draw();
  }

  private describeCurrent(): void {
    if (this.current < 0) return this.chosen.replaceChildren();
    const [type, colour, text, detail] = this.outline!.label(this.current);
    this.chosen.replaceChildren(`${type} `, element("bdi", colour, text), " ", element("bdi", "", detail));
  }

  private moveTo(row: number | undefined): void {
    if (row === undefined || row < 0) return;
    this.setCurrent(row);
    // On a small screen, the page may show only a part of the box.
    this.lines.querySelector(`#token-${row}`)?.scrollIntoView({ block: "nearest" });
    this.listener.onMove(this.outline!.range(row));
  }

  private onPress(event: MouseEvent): void {
    const row = rowUnder(event);
    if (row === undefined || !this.outline) return;
    // The pressed element is about to be replaced, after which the browser would not know what to focus.
    event.preventDefault();
    this.box.focus({ preventScroll: true });
    const isOnArrow = (event.target as Element).matches("[aria-expanded] > .arrow");
    if (isOnArrow) this.outline.toggle(row);
    this.moveTo(row);
    if (event.detail === 2 && !isOnArrow) this.listener.onChoose(this.outline.range(row));
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.outline?.rows.length || event.altKey || event.ctrlKey || event.metaKey) return;
    const row = this.rowAfterKey(event.key, this.outline);
    if (row === undefined) return;
    event.preventDefault();
    this.moveTo(row);
    if (event.key === "Enter" && row >= 0) this.listener.onChoose(this.outline.range(row));
  }

  /** Folds or unfolds as a key asks, and gives the row to move to. For a key without a meaning it gives nothing. */
  private rowAfterKey(key: string, outline: Outline): number | undefined {
    const { current } = this;
    const { rows } = outline;
    const page = Math.floor(this.box.clientHeight / LINE_HEIGHT);
    const step = (lines: number) => rows[Math.max(0, Math.min(outline.lineOf(current) + lines, rows.length - 1))];
    const isOpen = outline.isOpen(current);
    switch (key) {
      case "ArrowDown":
        return step(1);
      case "ArrowUp":
        return step(-1);
      case "PageDown":
        return step(page);
      case "PageUp":
        return step(-page);
      case "Home":
        return rows[0];
      case "End":
        return rows.at(-1);
      case "ArrowRight":
        if (isOpen === false) outline.toggle(current);
        return isOpen ? step(1) : current;
      case "ArrowLeft":
        if (isOpen) outline.toggle(current);
        return isOpen ? current : outline.table.parents[current];
      case "Enter":
        return current;
      default:
        return undefined;
    }
  }

  private draw(): void {
    const { box, outline } = this;
    if (!outline) return;
    this.extent.style.height = `${Math.min(outline.rows.length * LINE_HEIGHT, TALLEST)}px`;
    const top = box.scrollTop * this.scale;
    const first = Math.floor(top / LINE_HEIGHT);
    const rows = outline.rows.subarray(first, first + Math.ceil(box.clientHeight / LINE_HEIGHT) + 1);
    this.lines.style.top = `${box.scrollTop - (top % LINE_HEIGHT)}px`;
    this.lines.replaceChildren(...Array.from(rows, (row) => this.lineFor(row, outline)));
    box.setAttribute("aria-activedescendant", rows.includes(this.current) ? `token-${this.current}` : "");
  }

  private lineFor(row: number, outline: Outline): HTMLElement {
    const [type, colour, text, detail] = outline.label(row);
    const { start, end } = outline.range(row);
    const depth = outline.table.depths[row]!;
    const line = element(
      "div",
      "token",
      element("span", "arrow"),
      element("span", "type", type),
      element("bdi", `text ${colour}`, excerpt(text)),
      element("bdi", "detail", excerpt(detail)),
      element("span", "range", `${start}–${end}`),
    );
    line.id = `token-${row}`;
    line.dataset.row = String(row);
    line.role = "treeitem";
    line.ariaLevel = String(depth + 1);
    line.ariaSelected = String(row === this.current);
    line.ariaExpanded = outline.isOpen(row)?.toString() ?? null;
    line.style.setProperty("--depth", String(Math.min(depth, DEEPEST_INDENT)));
    return line;
  }
}

function rowUnder({ target }: MouseEvent): number | undefined {
  const line = (target as Element).closest<HTMLElement>(".token");
  return line ? Number(line.dataset.row) : undefined;
}
