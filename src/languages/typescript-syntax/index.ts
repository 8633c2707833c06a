export { declaration } from "./declaration";
export type { Declaration, Member, TypeParameter } from "./nodes";
export { token } from "./token";
