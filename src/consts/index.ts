export { ConstEnv, type ProcessOptions } from "./env";
export { ConstFunction, fn } from "./registry/function";
export type { Namespace } from "./registry/namespace";
export { objectType, ObjectTypeBuilder } from "./registry/object-builder";
export { type Arguments, Param, param, type Params, RestParam } from "./registry/param";
export { ObjectInstance, ObjectType } from "./values/object-type";
export type { ConstResult, ConstValue } from "./values/plain";
