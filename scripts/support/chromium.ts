import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The flags that keep Chromium quiet and off the network. */
export const CHROMIUM_FLAGS = [
  ...["--disable-gpu", "--no-first-run"],
  ...["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** The path of Chromium. If there is none, the process ends with a message. */
export function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.CHROMIUM ?? names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
  if (found) return found;
  console.error("error: no Chromium on PATH; install it, or set CHROMIUM to its path");
  process.exit(2);
}
