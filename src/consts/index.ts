export { ConstEnv, type ProcessOptions } from "./env";
export { ConstFunction, fn, objectType, ObjectTypeBuilder } from "./registry/function";
export type { Namespace } from "./registry/namespace";
export { type Arguments, Param, param, type Params, RestParam } from "./registry/param";
export { ObjectInstance, ObjectType } from "./values/object-type";
export type { ConstResult, ConstValue } from "./values/plain";
