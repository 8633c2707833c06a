export { Attribute, outerAttributes } from "./attribute";
export { attributeArguments } from "./attribute-arguments";
export {
  type AppliedAttribute,
  appliedBy,
  argumentsOf,
  type AttributeEdit,
  BUILT_IN_ATTRIBUTES,
  CFG,
  editApplied,
  editArguments,
  onlyNamed,
} from "./cfg-attr";
export { docsOf } from "./docs";
export { type GenericParam, GenericParamKind, type GenericParamOf, Generics, type Lifetime } from "./generics";
export {
  type Meta,
  MetaKind,
  type MetaList,
  type MetaNameValue,
  type MetaOther,
  type MetaPath,
  type NestedMeta,
  parseMeta,
  parseNestedMeta,
} from "./meta";
export * from "./nodes";
export {
  describeRange,
  type FloatName,
  INTEGER_RANGES,
  type IntegerRange,
  MAX_SAFE,
  nearestFloat,
} from "./number-types";
export { Path } from "./path";
export { readType } from "./read-type";
export { token } from "./token";
export { visibility } from "./fields";
