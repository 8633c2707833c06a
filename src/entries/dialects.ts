/**
 * GraphQL, SQL, CSS, and languages of your own.
 *
 * @module tokentree/dialects
 */

export {
  type CommentSpec,
  css,
  type DefinedDialect,
  defineDialect,
  type DialectSpec,
  graphql,
  type NumberSpec,
  type RuleSpec,
  sql,
  type StringSpec,
  type WordSpec,
} from "../languages/defined";
