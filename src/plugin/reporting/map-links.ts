import { newlineOf } from "../../source";
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";

/** A path as a source map refers to it: as a URL, in which `#`, `?`, `%` and `:` would mean something else. */
export function urlOfPath(path: string): string {
  if (isAbsolute(path) && sep !== "/") return pathToFileURL(path).href;
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURI(path.replaceAll(sep, "/")).replace(/[#?:']/g, escape);
}

/** A URL that holds the map itself. */
export function dataUrlOf(map: object): string {
  return `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

/** The code with a last line that tells where its map is. */
export function withMapComment(code: string, url: string): string {
  const newline = newlineOf(code);
  return `${code}${code.endsWith("\n") ? "" : newline}//# sourceMappingURL=${url}${newline}`;
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]*)\s*$/;

/** The code without a last line that holds its map, and that map as JSON text. */
export function splitInlineMap(text: string): { code: string; map: string | undefined } {
  const found = INLINE_MAP.exec(text);
  return { code: text.slice(0, found?.index), map: found ? Buffer.from(found[1]!, "base64").toString() : undefined };
}
