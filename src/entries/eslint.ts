/**
 * ESLint rules that are made from patterns and parsers.
 *
 * @module tokentree/eslint
 */

export { embedded, type EmbeddedOptions, type LintRule, rule, type RuleOptions } from "../eslint";
