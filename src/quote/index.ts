export { Stencil } from "./stencil";
export { isMarkupTextAt, PLACEHOLDER, readTemplateText } from "./template-text";
export { compileTemplate, type Hole, holeName, isTightOperator, type Paste, type Template } from "./template";
