export { declaration } from "./declaration";
export type { Declaration, Member, TypeParameter } from "./nodes";
export { token } from "./token";
export type { JsxAttribute, JsxElement } from "./element";
