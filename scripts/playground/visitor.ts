import { ok, strictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ElementHandle, KeyInput, Page } from "puppeteer-core";
import { temporaryFolder } from "../support/project";

/** Runs in the page. Whether the caret, the tree's current line or else the focused control can be seen. */
function isFocusInView(): boolean {
  const control = document.activeElement!;
  let target: Element | Range = control;
  if (control.matches(".cm-content")) {
    const { focusNode, focusOffset } = getSelection()!;
    target = new Range();
    target.setStart(focusNode!, focusOffset);
    if (target.getClientRects().length === 0) target = focusNode as Element;
  } else if (control.id === "tree" && document.querySelector("#chosen")!.textContent !== "") {
    const line = control.querySelector('[aria-selected="true"]');
    if (!line) return false;
    target = line;
  }
  const { top, bottom, left } = target.getBoundingClientRect();
  return control.contains(document.elementFromPoint(left + 2, (top + bottom) / 2));
}

/**
 * Uses the playground as a person would: by mouse and keyboard, and by reading what is on the page. It fails if the page
 * does not open at its top, or if a key takes the focused control out of view.
 */
export class Visitor {
  private readonly folder = temporaryFolder();

  constructor(
    readonly page: Page,
    private readonly url: string,
  ) {}

  /** Loads the page afresh, with these fields in its address. */
  async visit(fields: Record<string, string> = {}): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(`${this.url}#${new URLSearchParams(fields)}`);
    await this.settled();
    strictEqual(await this.page.evaluate(() => scrollY), 0, "the page opens at its top");
  }

  /** Waits until the results on the page are those of its inputs. */
  async settled(): Promise<void> {
    await this.page.waitForSelector('body[aria-busy="false"]');
    // The editors scroll in the frame after a change.
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
  }

  texts(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (found) => found.map((each) => each.textContent ?? ""));
  }

  /** The text of all the elements that a selector finds, run together. */
  async text(selector: string): Promise<string> {
    return (await this.texts(selector)).join("");
  }

  async editorText(id: "source" | "output"): Promise<string> {
    return (await this.texts(`#${id} .cm-line`)).join("\n");
  }

  /** The type, text and detail of each token that a selector finds. */
  tokens(selector = ".token"): Promise<string[]> {
    return this.page.$$eval(selector, (lines) =>
      lines.map((line) =>
        Array.from(line.querySelectorAll(".type, .text, .detail"), (part) => part.textContent)
          .join(" ")
          .trim(),
      ),
    );
  }

  async currentToken(): Promise<string | undefined> {
    return (await this.tokens('.token[aria-selected="true"]'))[0];
  }

  /** The id of the control that has the focus, or of the nearest element around it that has one. */
  focused(): Promise<string | undefined> {
    return this.page.evaluate(() => document.activeElement?.closest("[id]")?.id);
  }

  async press(...keys: KeyInput[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.checkView(key);
    }
  }

  private async checkView(key: string): Promise<void> {
    await this.settled();
    ok(await this.page.evaluate(isFocusInView), `#${await this.focused()} is out of view after the key ${key}`);
  }

  /** Changes a box without taking the focus, as if the result of an earlier key had come late. */
  async fill(selector: string, text: string): Promise<void> {
    await this.page.$eval(
      selector,
      (box, value) => {
        (box as HTMLTextAreaElement).value = value;
        box.dispatchEvent(new Event("input"));
      },
      text,
    );
    await this.settled();
  }

  /** The texts of the three inputs. */
  async inputs(): Promise<string[]> {
    const boxes = await this.page.$$eval("textarea", (all) => all.map((box) => box.value));
    return [await this.editorText("source"), ...boxes];
  }

  /** Types over everything in a box. */
  async retype(selector: string, text: string): Promise<void> {
    const modifier = process.platform === "darwin" ? "Meta" : "Control";
    await this.page.focus(selector);
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press("a", { commands: ["SelectAll"] });
    await this.page.keyboard.up(modifier);
    await this.press("Backspace");
    for (const character of text) {
      await this.page.keyboard.type(character);
      await this.checkView(character);
    }
  }

  /** Chooses a file, and waits until an element's text has changed. */
  async openFile(name: string, contents: string | Uint8Array, changing = "#token-count"): Promise<void> {
    const [path, before] = [join(this.folder, name), await this.text(changing)];
    writeFileSync(path, contents);
    await ((await this.page.$("#file")) as ElementHandle<HTMLInputElement>).uploadFile(path);
    await this.page.waitForFunction((at, old) => document.querySelector(at)!.textContent !== old, {}, changing, before);
    await this.settled();
  }
}
