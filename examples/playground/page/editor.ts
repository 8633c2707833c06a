import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { countColumn, EditorState, type Extension, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Paint, TextRange } from "../messages";

/** From the innermost mark to the outermost. */
const LAYERS = ["colours", "faults", "matches"] as const;
type Layer = (typeof LAYERS)[number];

const setPaint = StateEffect.define<{ layer: Layer; paint: Paint | undefined }>();
const setPointed = StateEffect.define<TextRange | undefined>();

/** A mark for each run of one class, in the part of the text that is on the screen. */
function visibleMarks(view: EditorView, { classes, codes }: Paint): DecorationSet {
  const marks = classes.map((name) => Decoration.mark({ class: name }));
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from, to } of view.visibleRanges) {
    for (let start = from, end = from; start < to; start = end) {
      while (end < to && codes[end] === codes[start]) end++;
      if (codes[start]) builder.add(start, end, marks[codes[start]!]!);
    }
  }
  return builder.finish();
}

function paintLayer(layer: Layer): Extension {
  class PaintedLayer {
    marks = Decoration.none;
    private paint: Paint | undefined;

    update({ view, changes, docChanged, viewportChanged, transactions }: ViewUpdate): void {
      // An edit outdates the paint. Its marks move with the text until the worker sends the next.
      if (docChanged) [this.paint, this.marks] = [undefined, this.marks.map(changes)];
      let isNew = false;
      for (const effect of transactions.flatMap(({ effects }) => effects)) {
        if (!effect.is(setPaint) || effect.value.layer !== layer) continue;
        [this.paint, this.marks, isNew] = [effect.value.paint, Decoration.none, true];
      }
      if (this.paint && (isNew || viewportChanged)) this.marks = visibleMarks(view, this.paint);
    }
  }
  return ViewPlugin.fromClass(PaintedLayer, { decorations: ({ marks }) => marks });
}

const pointedMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, newDoc }) {
    const effect = effects.findLast((each) => each.is(setPointed));
    if (!effect) return docChanged ? Decoration.none : marks;
    const { start = 0, end = 0 } = (effect.value as TextRange | undefined) ?? {};
    const isInText = start < end && end <= newDoc.length;
    return isInText ? Decoration.set(Decoration.mark({ class: "pointed" }).range(start, end)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * CodeMirror reveals a place by scrolling the page too, which would take the focused control off a small screen. So an
 * editor that lacks the focus scrolls only itself.
 */
const scrollAlone = EditorView.scrollHandler.of((view, { head }, { yMargin }) => {
  if (view.dom.contains(document.activeElement)) return false;
  const box = view.scrollDOM;
  const { top, bottom, from } = view.lineBlockAt(head);
  box.scrollTop = Math.min(Math.max(box.scrollTop, bottom + yMargin - box.clientHeight), top - yMargin);
  const left = countColumn(view.state.sliceDoc(from, head), view.state.tabSize) * view.defaultCharacterWidth;
  const width = box.clientWidth - view.contentDOM.offsetLeft - 4 * view.defaultCharacterWidth;
  if (left < box.scrollLeft || left > box.scrollLeft + width) box.scrollLeft = left < width ? 0 : left - width / 2;
  return true;
});

/** What an editor that can be typed in reports. */
export interface EditorListener {
  onEdit(): void;
  /** The caret has moved to an offset. */
  onCaret(offset: number): void;
  /** The mouse is over the character at an offset, or has left the text. */
  onHover(offset: number | undefined): void;
}

function reportTo(listener: EditorListener): Extension {
  return [
    EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) listener.onEdit();
      else if (selectionSet) listener.onCaret(state.selection.main.head);
    }),
    EditorView.domEventObservers({
      mousemove({ clientX: x, clientY: y, buttons }, view) {
        // Marks that change under a drag would disturb the browser's selection.
        if (buttons !== 0) return;
        const place = view.posAndSideAtCoords({ x, y });
        listener.onHover(place ? place.pos - (place.assoc < 0 ? 1 : 0) : undefined);
      },
      mouseleave: () => listener.onHover(undefined),
    }),
  ];
}

/** CodeMirror, with colours and marks that come from the worker. Without a listener it is read-only. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, label: string, listener?: EditorListener) {
    this.extensions = [
      lineNumbers(),
      highlightSpecialChars(),
      // Tab is left unbound, so that it moves the focus as everywhere else.
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      scrollAlone,
      pointedMark,
      LAYERS.map(paintLayer),
      listener ? [history(), reportTo(listener)] : EditorState.readOnly.of(true),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Leaves a caret, since a selection would grow to cover all of the new text. */
  set text(insert: string) {
    const { view, extensions } = this;
    if (insert === this.text) view.dispatch({ selection: { anchor: this.caret } });
    // Off the screen, CodeMirror would make elements for all of a text that a change brings in, however long it is.
    else if (!view.inView) view.setState(EditorState.create({ doc: insert, extensions }));
    else view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: 0 } });
  }

  get caret(): number {
    return this.view.state.selection.main.head;
  }

  paint(layer: Layer, paint: Paint | undefined): void {
    this.view.dispatch({ effects: setPaint.of({ layer, paint }) });
  }

  /** Marks one range, or none. */
  point(range: TextRange | undefined): void {
    this.view.dispatch({ effects: setPointed.of(range) });
  }

  reveal(offset: number): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.within(offset), { yMargin: 24 }) });
  }

  /** Selects a range and takes the focus. */
  select({ start, end }: TextRange): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.within(end), head: this.within(start) }, scrollIntoView: true });
  }

  /** A range from the worker may be older than the last edit. */
  private within(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }
}
