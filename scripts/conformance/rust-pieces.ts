// Cuts a Rust file into pieces that rustc can parse one by one. rustc keeps the inside of a macro as tokens, so each
// call's arguments and each `macro_rules!` body becomes a piece of its own. Nothing here uses tokentree's lexer.

/** A token, or a group if it has `inside`. The text of a group is its opening bracket. */
export interface Word {
  readonly text: string;
  readonly start: number;
  end: number;
  readonly inside?: Word[];
}

/** One way to show a piece to rustc. */
export interface Form {
  /** Items on one line, in ASCII and without comments. */
  readonly code: string;
  /** The words of the code, with their places in the file. */
  readonly words: readonly Word[];
}

/** An item, or the inside of a macro. The first of its forms that parses is taken for its meaning. */
export interface Piece {
  readonly forms: readonly Form[];
  /** The macros and members in it, which its forms leave empty. */
  readonly inner: readonly Piece[];
}

const LEXEME = new RegExp(
  [
    /\/\/.*|\/\*/,
    /[bc]?r(#*)"[^]*?"\1|[bc]?"[^"\\]*(?:\\[^][^"\\]*)*"/,
    /b?'(?:[^'\\]|\\.[^']*)'/,
    /\d\w*(?:\.\d\w*)?(?:(?<=[eE])[-+]\d\w*)?/,
    /(?:r#|['$])?[\p{XID_Start}_]\p{XID_Continue}*|\S/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);
/** The bracket that closes each opening one. */
export const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const KEYWORD_BEFORE_OPERAND = /^(?:if|while|match|return|in|break|else|mut|yield|box|impl|for)$/;

function endOfBlockComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = marks.exec(text);
    if (!mark) return text.length;
    depth += mark[0] === "/*" ? 1 : -1;
  }
  return marks.lastIndex;
}

/** The words and the comments of a file. Doc comments count as comments. */
export function scan(text: string): { words: Word[]; comments: string[]; isBalanced: boolean } {
  const open: Word[] = [{ text: "", start: 0, end: text.length, inside: [] }];
  const comments: string[] = [];
  let isBalanced = true;
  LEXEME.lastIndex = 0;
  for (let found = LEXEME.exec(text); found; found = LEXEME.exec(text)) {
    const { 0: lexeme, index: start } = found;
    if (lexeme === "/*") LEXEME.lastIndex = endOfBlockComment(text, start);
    const end = LEXEME.lastIndex;
    const parent = open.at(-1)!;
    if (lexeme === "/*" || lexeme.startsWith("//")) comments.push(text.slice(start, end));
    else if (lexeme === CLOSERS[parent.text]) open.pop()!.end = end;
    else if (")]}".includes(lexeme)) isBalanced = false;
    else {
      const word = { text: lexeme, start, end, inside: "([{".includes(lexeme) ? [] : undefined };
      parent.inside!.push(word);
      if (word.inside) open.push(word);
    }
  }
  return { words: open[0]!.inside!, comments, isBalanced: isBalanced && open.length === 1 };
}

/** A word that the file does not have. */
const added = (text: string): Word => ({ text, start: -1, end: -2 });
const opener = ({ start }: Word, text: string): Word => ({ text, start, end: start + 1 });
const closer = ({ end }: Word, text: string): Word => ({ text, start: end - 1, end });

/** What is between a word and the one before it in a form. Words that touch in the file touch there too. */
export const gapBefore = (words: readonly Word[], at: number): string =>
  at === 0 || words[at - 1]!.end === words[at]!.start ? "" : " ";

function formOf(...parts: (string | Word | readonly Word[])[]): Form {
  const words = parts.flatMap((part) => (typeof part === "string" ? added(part) : part));
  let code = "";
  for (const [at, { text }] of words.entries()) code += gapBefore(words, at) + text;
  return { code, words };
}

/** The fragment of each `$name` that the matchers around a place bind. */
type Fragments = ReadonlyMap<string, string>;

function standIn(text: string, fragments: Fragments): string {
  if (text === "gen" || text === "try") return `r#${text}`;
  if (text.length === 1 && text <= "~") return text;
  if (text[0] !== "$") return text.replace(/\\?\r?\n|[^ -~]/gu, "_");
  const name = `meta_${text.slice(1)}`;
  const fragment = fragments.get(text);
  if (fragment === "vis") return `pub(in ${name})`;
  if (fragment === "block") return `{ ${name} }`;
  if (fragment === "item") return `struct ${name};`;
  return fragment === "lifetime" ? `'${name}` : name;
}

const isName = (word: Word | undefined): word is Word =>
  word !== undefined && /^\$?\w+$/.test(word.text) && !KEYWORD_BEFORE_OPERAND.test(word.text);

/** Flattens words for a form, and collects the macros among them. */
class Flattener {
  readonly words: Word[] = [];
  readonly inner: Piece[] = [];

  constructor(private readonly fragments: Fragments) {}

  add(words: readonly Word[]): this {
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      if (word.text === "$" && words[at + 1]?.text === "(") at = this.addRepetition(words, at + 1);
      else if (!word.inside) this.words.push({ ...word, text: standIn(word.text, this.fragments) });
      else {
        this.words.push(opener(word, word.text));
        this.addInside(words, at);
        this.words.push(closer(word, CLOSERS[word.text]!));
      }
    }
    return this;
  }

  private addInside(words: readonly Word[], at: number): void {
    const group = words[at]!;
    const inside = group.inside!;
    const [third, second, first] = [3, 2, 1].map((back) => words[at - back]?.text);
    if (third === "macro_rules" && second === "!") this.addRules(inside);
    else if (second === "macro" && group.text === "{") this.addRules(inside);
    else if (second === "macro") this.addMatcher(group);
    else if (third === "macro" && first === "(") this.addBody(words[at - 1]!, inside);
    else if (first === "!" && isName(words[at - 2])) this.addCall(words, at);
    else if (group.text === "[" && first === "#") this.addAttribute(inside);
    else this.add(inside);
  }

  /** An attribute's arguments may be code or not, as its macro decides. Only those of `cfg` are known, and compared. */
  private addAttribute(words: readonly Word[]): void {
    const isKept = (word: Word, at: number) =>
      word.text !== "(" || /^(?:cfg|unsafe|\$)$/.test(words[at - 1]?.text ?? "");
    this.add(words.map((word, at) => (isKept(word, at) ? word : { ...word, inside: [] })));
  }

  /** A repetition is read as if it ran once. Gives the index of its last word. */
  private addRepetition(words: readonly Word[], at: number): number {
    this.add(words[at]!.inside!);
    const isOperator = (offset: number) => /^[*+?]$/.test(words[at + offset]?.text ?? "");
    if (words[at + 1]?.text === "+" && words[at + 2]?.text === "*") return at + 2;
    return at + ([1, 2, 3].find(isOperator) ?? 0);
  }

  private addRules(rules: readonly Word[]): void {
    for (const [at, body] of rules.entries()) {
      const matcher = rules[at - 3];
      if (!body.inside || !matcher?.inside || rules[at - 1]!.text !== ">") continue;
      this.addMatcher(matcher);
      this.addBody(matcher, body.inside);
    }
  }

  /** A matcher is no code. It is kept as a string, so that a change to it is seen. */
  private addMatcher(matcher: Word): void {
    this.words.push(added(JSON.stringify(spell(matcher).replace(/[^ -~]/g, "_"))));
  }

  private addBody(matcher: Word, body: readonly Word[]): void {
    const bound = [...spell(matcher).matchAll(/(\$\w+) : (\w+)/g)].map(([, name, kind]) => [name!, kind!] as const);
    const { words, inner } = new Flattener(new Map([...this.fragments, ...bound])).add(body);
    this.inner.push({ forms: [formOf("fn w() {", words, "}")], inner });
  }

  private addCall(around: readonly Word[], at: number): void {
    const [name, bang, group] = around.slice(at - 2, at + 1) as [Word, Word, Word];
    const { words, inner } = new Flattener(this.fragments).add(group.inside!);
    // The call is shown as that of a function, whose node then has the span of the macro call.
    const callee = around[at - 3]?.text === ":" ? added("call") : { text: "call", start: name.start, end: bang.end };
    const list = formOf("fn w() {", callee, opener(group, "("), words, closer(group, ")"), "}");
    const block = formOf("fn w() {", words, "}");
    let forms = group.text === "{" ? [block, list] : [list, block];
    if (name.text === "vec") forms = [formOf("fn w() { [", words, "] }")];
    if (name.text === "stringify") forms = [];
    if (name.text.endsWith("matches")) {
      const comma = group.inside!.find(({ text }) => text === ",")?.start;
      const split = words.findIndex(({ start }) => start === comma);
      const arm = words.slice(split + 1, words.at(-1)?.text === "," ? -1 : undefined);
      forms = split < 0 ? [] : [formOf("fn w() { match call(", words.slice(0, split), ") {", arm, "=> 0 } }")];
    }
    this.inner.push({ forms, inner });
  }
}

const spell = ({ text, inside }: Word): string =>
  inside ? [text, ...inside.map(spell), CLOSERS[text]].join(" ") : text;

/** Whether an item is an `impl`, a `trait` or a `mod`, whose last word holds more items. */
function holdsItems(item: readonly Word[]): boolean {
  const keyword = item.find(({ text }) => /^(?:impl|trait|mod|fn|static|type|macro|struct|enum|union|=)$/.test(text));
  const isMacroCall = item.at(-2)?.text === "!";
  return /^(?:impl|trait|mod)$/.test(keyword?.text ?? "") && item.at(-1)!.text === "{" && !isMacroCall;
}

function itemsOf(text: string, words: readonly Word[], known?: Map<string, Piece>): Piece[] {
  const pieceOf = (item: readonly Word[]): Piece => {
    const last = item.at(-1)!;
    // The parser takes any member for an item, so each stands alone. Small pieces spare it what no rule touches.
    const members = holdsItems(item) ? itemsOf(text, last.inside!, known) : undefined;
    const own = new Flattener(new Map()).add(members ? item.with(-1, { ...last, inside: [] }) : item);
    return { forms: [formOf(own.words)], inner: [...own.inner, ...(members ?? [])] };
  };
  const pieces: Piece[] = [];
  let from = 0;
  for (const [at, word] of words.entries()) {
    const next = words[at + 1]?.text;
    const endsItem = word.text === ";" || (word.text === "{" && /^(?!(?:as|else|where|for)$)[#\w]/.test(next ?? ""));
    if (!endsItem && next !== undefined) continue;
    const source = text.slice(words[from]!.start, word.end);
    const piece = known?.get(source) ?? pieceOf(words.slice(from, at + 1));
    known?.set(source, piece);
    pieces.push(piece);
    from = at + 1;
  }
  return pieces;
}

/**
 * The top-level items of a file, or `undefined` if its brackets do not balance. With `known`, items of the same text
 * are one object, which has the offsets of the first of them.
 */
export function piecesOf(text: string, known?: Map<string, Piece>): Piece[] | undefined {
  const { words, isBalanced } = scan(text);
  return isBalanced ? itemsOf(text, words, known) : undefined;
}
