export { ConstEnv, type ProcessOptions } from "./env";
export { type ConstFunction, fn } from "./registry/function";
export type { Namespace } from "./registry/namespace";
export { objectType, type ObjectTypeBuilder } from "./registry/object-builder";
export type { ObjectInstance, ObjectType } from "./registry/object-type";
export { type Arguments, type Param, param, type Params, type RestParam } from "./registry/param";
export type { ConstResult, ConstValue } from "./values/plain";
