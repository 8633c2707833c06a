export { css } from "./css";
export { graphql } from "./graphql";
export { sql } from "./sql";
export { type DefinedDialect, defineDialect } from "./define";
export type { CommentSpec, DialectSpec, NumberSpec, RuleSpec, StringSpec, WordSpec } from "./spec";
