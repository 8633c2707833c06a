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
export { type GenericParam, GenericParamKind, type GenericParamOf, Generics } from "./generics";
export type { Lifetime } from "./lifetime";
export {
  type Meta,
  MetaKind,
  type MetaList,
  type MetaNameValue,
  type MetaOther,
  type MetaPath,
  parseMeta,
} from "./meta";
export { type NestedMeta, parseNestedMeta } from "./nested-meta";
export {
  type EnumItem,
  type Field,
  type FieldlessItem,
  FieldStyle,
  type FunctionItem,
  type ImplItem,
  type Import,
  type Item,
  type NamedField,
  type OtherItem,
  type Parameter,
  type PathSegment,
  type RustFile,
  type RustType,
  type StructItem,
  type TraitItem,
  type UseItem,
  type ValueItem,
  type Variant,
  type VariantOf,
} from "./nodes";
export {
  describeRange,
  type FloatName,
  INTEGER_RANGES,
  type IntegerRange,
  MAX_SAFE,
  nearestFloat,
  underflows,
} from "./number-types";
export { Path } from "./path";
export { readType } from "./read-type";
export { token } from "./token";
export { visibility } from "./visibility";
