// Drives the playground in headless Chromium. With `--screenshot FILE` it also saves the picture for the README.
import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { launch, type Page } from "puppeteer-core";
import { serve } from "../examples/playground/server";
import { CHECKS } from "./playground/checks";
import { Visitor } from "./playground/visitor";
import { CHROMIUM_FLAGS, findChromium } from "./support/chromium";

/** A list that grows by whatever must never happen: an error, a dialog, or a request to another server. */
function watchForTrouble(page: Page, url: string): string[] {
  const trouble: string[] = [];
  page.on("pageerror", (error) => trouble.push(String(error)));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("dialog", (dialog) => void dialog.dismiss().then(() => trouble.push(`a dialog: ${dialog.message()}`)));
  page.on("request", (request) => {
    if (!request.url().startsWith(url) && !request.url().startsWith("data:")) trouble.push(request.url());
  });
  return trouble;
}

const SCREENS = {
  desk: { width: 1240, height: 650 },
  phone: { width: 390, height: 720 },
};

async function runChecks(page: Page, url: string, screen: string): Promise<void> {
  const trouble = watchForTrouble(page, url);
  const visitor = new Visitor(page, url);
  for (const [name, check] of Object.entries(CHECKS)) {
    try {
      await page.mouse.move(0, 0);
      const remark = await check(visitor);
      deepStrictEqual(trouble.splice(0), []);
      console.log(`ok      ${screen}: ${name}${remark ? ` (${remark})` : ""}`);
    } catch (error) {
      console.log(`FAILED  ${screen}: ${name}\n${(error as Error).stack}`);
      process.exitCode = 1;
    }
  }
}

async function takeScreenshot(page: Page, url: string): Promise<Uint8Array> {
  const visitor = new Visitor(page, url);
  await visitor.visit();
  await page.hover("#source .number");
  await visitor.settled();
  return page.screenshot();
}

async function main(): Promise<void> {
  const { screenshot } = parseArgs({ options: { screenshot: { type: "string" } } }).values;
  const defaultViewport = SCREENS.desk;
  const browser = await launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS, pipe: true, defaultViewport });
  const server = await serve(0);
  try {
    for (const [screen, size] of Object.entries(SCREENS)) {
      const page = await browser.newPage();
      await page.setViewport(size);
      await runChecks(page, server.url, screen);
      await page.close();
    }
    if (screenshot !== undefined) writeFileSync(screenshot, await takeScreenshot(await browser.newPage(), server.url));
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

void main();
