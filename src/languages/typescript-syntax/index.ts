export type { Declaration, JsxAttribute, JsxElement, Member, TypeParameter } from "./nodes";
export { token } from "./token";
