import type { FunctionKind } from "./lexeme";

/** An arrow function. It ends with the ternary branch or the type arguments that it stands in. */
interface Arrow extends FunctionKind {
  readonly ternaries: number;
  readonly angles: number;
}

/** The ternaries, type arguments and arrow functions that have begun at one level, where no bracket marks their end. */
export class OpenExpressions {
  /** The `?` that have had no `:` yet. */
  ternaries = 0;
  /** The `<` that may yet turn out to open type arguments. */
  angles = 0;
  /** The arrow functions whose bodies are being read, from the outside in. */
  private arrows: Arrow[] = [];

  get innermostArrow(): FunctionKind | undefined {
    return this.arrows.at(-1);
  }

  openArrow(isAsync: boolean): void {
    this.arrows.push({ isAsync, isGenerator: false, ternaries: this.ternaries, angles: this.angles });
  }

  closeArrows(): void {
    this.arrows = [];
  }

  closeTernary(): void {
    this.ternaries--;
    while ((this.arrows.at(-1)?.ternaries ?? 0) > this.ternaries) this.arrows.pop();
  }

  closeAngle(): void {
    this.angles--;
    while ((this.arrows.at(-1)?.angles ?? 0) > this.angles) this.arrows.pop();
  }

  closeAll(): void {
    this.closeArrows();
    this.ternaries = this.angles = 0;
  }
}
