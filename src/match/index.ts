export { FileSearch, type Query, type TextChange } from "./file-search";
export { fixableMatches } from "./fixes";
export type { Pattern, PatternOptions, SearchOptions } from "./interfaces";
export { pattern } from "./pattern";
export type { Edit } from "./rewrite/replacer";
export { unreadableIn } from "./rewrite/unreadable";
export type { Match } from "./search/match";
export type { Captures } from "./text/captures";
export { partsOf, rangeOf } from "./search/file-parts";
