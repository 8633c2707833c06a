/**
 * A small language that computes constants at build time.
 *
 * @module tokentree/consts
 */

export {
  type Arguments,
  ConstEnv,
  type ConstFunction,
  type ConstResult,
  type ConstValue,
  fn,
  type Namespace,
  type ObjectInstance,
  objectType,
  type ObjectType,
  type ObjectTypeBuilder,
  type Param,
  param,
  type Params,
  type ProcessOptions,
  type RestParam,
} from "../consts";
