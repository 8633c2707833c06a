import { deepStrictEqual as equal, doesNotMatch, match, notStrictEqual, ok } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LANGUAGES } from "../../examples/playground/languages";
import { ROOT } from "../support/project";
import type { Visitor } from "./visitor";

const NO_SEARCH = { pattern: "", template: "" };

/** What the playground must do, by name. A check may give a remark to print. */
export const CHECKS: Record<string, (visitor: Visitor) => Promise<string | void>> = {
  async "each dialect's sample has no faults, and is matched and rewritten"(visitor) {
    await visitor.visit();
    for (const { id, sample } of LANGUAGES) {
      await visitor.page.select("#language", id);
      await visitor.settled();
      equal(await visitor.editorText("source"), sample.text);
      equal(await visitor.texts("#fault-count, #match-count"), ["no faults", "2 matches"]);
      await visitor.page.$eval("#output", (output) => output.scrollIntoView());
      await visitor.settled();
      equal((await visitor.texts("#output .changed")).length, id === "tsx" ? 3 : 2);
    }
  },

  async "the tree shows kinds, values and spacing"(visitor) {
    await visitor.visit({ text: 'r#fn(0xffu8) += "\\x41"' });
    equal(await visitor.tokens(), [
      "Ident fn raw",
      "Group (…) Parenthesis",
      "Literal 0xffu8 Int = 255, suffix u8",
      "Punct + Joint",
      "Punct = Alone",
      'Literal "\\x41" Str = "A"',
    ]);
  },

  async "pointing at a token marks its text, and the reverse"(visitor) {
    await visitor.visit({ text: '"😀" f(a, 42)' });
    await visitor.page.hover("#token-2");
    equal(await visitor.text("#source .pointed"), "(a, 42)");
    await visitor.page.hover("#source .number");
    equal(await visitor.currentToken(), "Literal 42 Int = 42");
    await visitor.page.click("#token-2 .arrow");
    equal((await visitor.tokens()).length, 3);
  },

  async "faults come and go as one types"(visitor) {
    await visitor.visit();
    await visitor.retype("#source .cm-content", "f(0x");
    equal(await visitor.text("#fault-count"), "2 faults");
    equal(await visitor.texts("#source .fault"), ["(0x"]);
    match(await visitor.text("#faults"), /error: unclosed delimiter `\(`\n --> input.rs:1:2\n.*\n1 \| f\(0x\n/);
    await visitor.press("1", ")");
    equal(await visitor.texts("#fault-count, #faults, #source .fault"), ["no faults", ""]);
    await visitor.visit({ text: "(".repeat(5000) });
    match(await visitor.text("#faults"), /^error: .*512/);
  },

  async "a pattern marks its matches and captures, and a template rewrites them"(visitor) {
    await visitor.visit({ text: "1 + a.b().unwrap()", ...NO_SEARCH });
    await visitor.retype("#pattern", "$x:expr.unwrap()");
    equal(await visitor.text("#source .match"), "a.b().unwrap()");
    equal(await visitor.texts(".capture-0"), ["a.b()", "a.b()"]);
    await visitor.retype("#template", "$x?");
    equal(await visitor.editorText("output"), "1 + a.b()?");
    await visitor.retype("#template", "$y");
    match(await visitor.text("#template-fault"), /^error: .*`\$y`/);
    await visitor.retype("#pattern", "f(");
    match(await visitor.text("#pattern-fault"), /^error: /);
    equal(await visitor.texts("#source .match, #matches .entry"), []);
  },

  async "the address keeps the inputs, and a damaged one still opens"(visitor) {
    const { page } = visitor;
    await visitor.visit({ language: "sql" });
    await visitor.retype("#source .cm-content", "f('é & 100% #+')");
    await visitor.retype("#pattern", "f($a:tt)");
    await visitor.retype("#template", "g($a)");
    await page.waitForFunction(() => new URLSearchParams(location.hash).get("template") === "g($a)");
    await page.reload();
    await visitor.settled();
    await page.select("#language", "graphql");
    await page.select("#language", "sql");
    await visitor.settled();
    equal(await visitor.editorText("output"), "g('é & 100% #+')");
    await page.evaluate(() => (location.hash = "language=__proto__&text=a%ZZ"));
    await page.waitForFunction(() => document.querySelector("#token-count")!.textContent === "3 tokens");
    equal(await page.$eval("select", (menu) => menu.value), "rust");
  },

  async "the keyboard reaches everything"(visitor) {
    await visitor.visit({ text: "f(a, b); f(c)", pattern: "f($($x:expr),*)", template: "g($($x),*)" });
    const stops = [];
    for (let count = 0; count < 10; count++) {
      await visitor.press("Tab");
      stops.push(await visitor.focused());
    }
    equal(stops, [
      "language",
      "sample",
      "open",
      "syntax-button",
      "source",
      "tree",
      "pattern",
      "matches",
      "template",
      "output",
    ]);

    await visitor.page.focus("#tree");
    await visitor.press("ArrowDown", "ArrowDown", "ArrowRight");
    equal([await visitor.currentToken(), await visitor.text(".pointed")], ["Ident a", "a"]);
    await visitor.press("ArrowLeft", "ArrowLeft", "ArrowDown");
    equal(await visitor.currentToken(), "Punct ; Alone");
    await visitor.press("End", "Enter", "z");
    equal([await visitor.editorText("source"), await visitor.currentToken()], ["f(a, b); f(z)", "Ident z"]);
    await visitor.press("Home");
    equal(await visitor.currentToken(), "Ident f");

    await visitor.page.focus("#matches .entry");
    await visitor.press("ArrowDown", "Enter", "Delete");
    equal(await visitor.editorText("source"), "f(a, b); ");
  },

  async "stepping through matches and tokens scrolls the source, and not the page"(visitor) {
    const text = Array.from(
      { length: 12 },
      (_, index) => `${"\n".repeat(9)}${" ".repeat(index * 20)}f(${index});`,
    ).join("");
    const isPointedInBox = () =>
      visitor.page.$eval("#source .pointed", (mark) => {
        const [own, box] = [mark, mark.closest(".cm-scroller")!].map((each) => each.getBoundingClientRect());
        return own!.top >= box!.top && own!.bottom <= box!.bottom && own!.left >= box!.left && own!.left < box!.right;
      });
    await visitor.visit({ text, pattern: "f($x:expr)", template: "g($x)" });
    await visitor.page.focus("#matches .entry");
    await visitor.press(...Array<"ArrowDown">(11).fill("ArrowDown"));
    await visitor.page.evaluate(() => scrollTo(0, 0));
    await visitor.settled();
    equal([await visitor.text("#source .pointed"), await isPointedInBox()], ["f(11)", true]);
    await visitor.page.focus("#tree");
    await visitor.page.evaluate(() => scrollTo(0, 0));
    await visitor.press(
      "End",
      "ArrowUp",
      "ArrowLeft",
      "ArrowLeft",
      "ArrowRight",
      "PageUp",
      "Home",
      "PageDown",
      "Enter",
    );
  },

  async "a long value and a deep token can be read when they are chosen"(visitor) {
    const long = `${"word ".repeat(30)}end`;
    await visitor.visit({ text: `"\\x41${long}" ${"(".repeat(10)}deep_name${")".repeat(10)}` });
    await visitor.page.focus("#tree");
    await visitor.press("Home");
    equal(await visitor.text("#chosen"), `Literal "\\x41${long}" Str = "A${long}"`);
    ok(await visitor.page.$eval("#chosen", (box) => box.scrollWidth <= box.clientWidth && box.clientHeight > 40));
    await visitor.press("End");
    equal((await visitor.text("#chosen")).trim(), "Ident deep_name");
    ok(await visitor.page.$eval('[aria-selected="true"] .text', (text) => text.scrollWidth <= text.clientWidth));
  },

  async "a new result keeps the focus and the folds"(visitor) {
    await visitor.visit({ text: "f(a); f(b); f(c)", pattern: "f($x:expr)", template: "g($x)" });
    await visitor.page.focus("#matches .entry");
    await visitor.press("ArrowDown");
    await visitor.fill("#template", "h($x)");
    match(await visitor.text("#matches .entry:focus"), /f\(b\)/);
    await visitor.fill("#pattern", "none");
    equal(await visitor.focused(), "pattern");

    await visitor.page.focus("#tree");
    await visitor.press("End", "ArrowLeft", "ArrowLeft");
    await visitor.fill("#pattern", "f");
    equal([await visitor.focused(), await visitor.currentToken()], ["tree", "Group (…) Parenthesis"]);
    await visitor.page.focus("#source .cm-content");
    await visitor.press("Home", "[", "]");
    equal(await visitor.texts('[aria-expanded="false"] .range'), ["15–18"]);
  },

  async "the address of a long text says that the text was left out"(visitor) {
    const { page } = visitor;
    await visitor.visit();
    await visitor.openFile("long.rs", "a\n".repeat(25_001));
    await page.waitForFunction(() => location.hash.includes("omitted"));
    await visitor.visit(Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1))));
    match(await visitor.text("#notice"), /text of this link was left out/);
    equal(await visitor.editorText("source"), "");
  },

  async "loading the sample can be undone"(visitor) {
    await visitor.visit({ text: "a", pattern: "b", template: "c" });
    await visitor.page.focus("#sample");
    await visitor.press("Enter", "Enter");
    equal((await visitor.inputs())[1], LANGUAGES[0]!.sample.pattern);
    await visitor.press("Tab", "Enter");
    equal([await visitor.inputs(), await visitor.focused()], [["a", "b", "c"], "sample"]);
  },

  async "a change of dialect leaves a caret"(visitor) {
    await visitor.visit();
    await visitor.page.click("#matches .entry");
    await visitor.page.select("#language", "css");
    await visitor.page.focus("#source .cm-content");
    await visitor.page.$eval("#source .cm-content", (content) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "a");
      content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
    await visitor.settled();
    equal(await visitor.editorText("source"), `a${LANGUAGES.at(-1)!.sample.text}`);
  },

  async "the page says what it is for, and shows the syntax"(visitor) {
    await visitor.visit();
    match(await visitor.text("#about"), /tokens.*pattern/);
    await visitor.page.click("#syntax-button");
    match(await visitor.text("#syntax:popover-open"), /\$name:fragment/);
    ok(await visitor.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  },

  async "an empty template deletes each match"(visitor) {
    await visitor.visit({ text: "a(); log(1); b();", pattern: "log($x:expr);", template: "" });
    equal(await visitor.editorText("output"), "a(); b();");
  },

  async "advice on JSX is given only outside TSX, and names the menu"(visitor) {
    const inputs = { text: "x = 1 </a>;", pattern: "1 </a>" };
    await visitor.visit({ language: "tsx", ...inputs });
    match(await visitor.text("#faults"), /^error/);
    doesNotMatch(await visitor.text("#faults, #pattern-fault"), /JSX/);
    await visitor.visit({ language: "typescript", ...inputs });
    match(await visitor.text("#faults"), /choose the dialect TSX/);
  },

  async "input stays text"(visitor) {
    const markup = "<img src=x onerror=alert(1)></script><b>";
    const text = `f("${markup}"); alert(2); "${markup}`;
    await visitor.visit({ language: "typescript", text, pattern: "f($a:expr)", template: `g($a, '${markup}')` });
    for (const part of ["#source", "#tree", "#faults", "#matches", "#output"]) {
      ok((await visitor.text(part)).includes(markup), part);
    }
    equal(await visitor.texts("main :is(img[src], script, b)"), []);
  },

  async "a file may have a byte-order mark, CRLF or UTF-16"(visitor) {
    for (const encoding of ["utf8", "utf16le"] as const) {
      await visitor.visit();
      await visitor.openFile("a.SQL", Buffer.from("\ufeffselect\r\n'é'", encoding));
      equal(await visitor.tokens(), ["Ident select", `Literal 'é' Str = "é"`]);
    }
    await visitor.openFile("latin.rs", Buffer.from("// é", "latin1"), "#notice");
    match(await visitor.text("#notice"), /UTF-8/);
  },

  async "the colours follow the system's light or dark scheme"(visitor) {
    const backgrounds = [];
    for (const value of ["dark", "light"]) {
      await visitor.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      backgrounds.push(await visitor.page.$eval("section", (panel) => getComputedStyle(panel).backgroundColor));
    }
    notStrictEqual(backgrounds[0], backgrounds[1]);
  },

  async "a file of 1 MB can be searched, scrolled and edited"(visitor) {
    const { page } = visitor;
    const sample = readFileSync(join(ROOT, "bench/input/sample.rs"), "utf8");
    const copies = Math.ceil(1_000_000 / sample.length);
    await visitor.visit({ pattern: "mark($x:expr)", template: "done($x)" });
    await visitor.openFile("large.rs", `${sample}\nfn f() { mark(1); }\n`.repeat(copies) + "last");
    equal(await visitor.text("#match-count"), `${copies} matches`);
    match(await visitor.text("#notice"), /too long/);
    await page.focus("#tree");
    await visitor.press("End");
    equal([await visitor.currentToken(), await visitor.text(".pointed")], ["Ident last", "last"]);
    const elements = (await visitor.texts("main *")).length;
    ok(elements < 5000, `the page has ${elements} elements`);

    await visitor.press("Enter");
    // Processor time says what the page costs, however busy the machine is.
    const session = await page.createCDPSession();
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const typed = "fn g() { mark(2); }";
    await page.keyboard.type(typed, { delay: 30 });
    await visitor.settled();
    const { metrics } = await session.send("Performance.getMetrics");
    equal(await visitor.text("#match-count"), `${copies + 1} matches`);
    const perKey = (metrics.find(({ name }) => name === "TaskDuration")!.value * 1000) / typed.length;
    return `${await visitor.text("#token-count")}; ${perKey.toFixed(0)} ms of the page's thread for each key`;
  },
};
