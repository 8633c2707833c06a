export { embedded, type EmbeddedOptions } from "./embedded";
export type { LintRule } from "./linted-file";
export { rule, type RuleOptions } from "./rule";
