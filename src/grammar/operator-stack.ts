import { Binding, type Role } from "./nodes";
import type { RowReader } from "./reader";

/** An operator whose last operand is still being read, or a barrier. */
export interface Waiting {
  /** Where the operator's node starts. */
  readonly start: number;
  readonly binding: number;
  /** The loosest last operand that the language's compiler accepts for it. */
  readonly accepts: number;
  /** Which operator it is, where a rule needs to know. */
  readonly text: string;
  readonly outer: Waiting | undefined;
}

/**
 * Turns operands and operators, met from left to right, into nodes by their precedence. The operators wait on a stack
 * of their own, so that `- - - … x` may be of any length.
 */
export class OperatorStack {
  /** Where the operand that was read last starts. */
  start = 0;
  /** How tightly the operand that was read last holds together. */
  binding: number = Binding.Atom;
  innermost: Waiting | undefined = undefined;

  constructor(
    readonly reader: RowReader,
    private readonly role: Role,
  ) {}

  /** Notes an operand from `start` up to the reader. */
  operand(start: number, binding: number = Binding.Atom): true {
    this.start = start;
    this.binding = binding;
    return this.reader.node(start, this.role, binding);
  }

  /** Extends the last operand over the postfix operator just read. An operand looser than `accepts` is a compile error. */
  postfix(accepts: number, binding: number = Binding.Atom): true {
    if (this.binding < accepts) this.reader.compileErrors++;
    return this.operand(this.start, binding);
  }

  /** Makes an operator or a barrier that starts at `start` wait for an operand. */
  open(start: number, binding: number, accepts: number = Binding.Loosest, text = ""): true {
    this.innermost = { start, binding, accepts, text, outer: this.innermost };
    return true;
  }

  /** Takes off the innermost operator or barrier, for a rule that finishes it in a way of its own. */
  pop(): Waiting {
    const waiting = this.innermost!;
    this.innermost = waiting.outer;
    return waiting;
  }

  /** Finishes the waiting operators that bind at least this tightly. The reader must be just past their operand. */
  reduce(binding: number = Binding.Loosest): void {
    while (this.innermost !== undefined && this.innermost.binding >= binding) this.finish(this.pop());
  }

  /** Makes one node of an operator and the operand that was read last. */
  protected finish(waiting: Waiting): void {
    if (this.binding < waiting.accepts) this.reader.compileErrors++;
    this.operand(waiting.start, waiting.binding);
  }
}

/** What an `OperatorReader` looks for next: an operand, an operator, or nothing because it has ended or failed. */
export const enum Next {
  Operand,
  Operator,
  Done,
  Failed,
}

/** Gives `next` if a step has succeeded, and `Next.Failed` otherwise. */
export function then(succeeded: boolean, next: Next): Next {
  return succeeded ? next : Next.Failed;
}

/** Reads one expression or type, in steps that take turns before and after an operand. */
export abstract class OperatorReader extends OperatorStack {
  read(): boolean {
    let next = Next.Operand;
    while (next < Next.Done) next = next === Next.Operand ? this.beforeOperand() : this.afterOperand();
    return next === Next.Done;
  }

  /** Takes one prefix, or one whole operand. */
  protected abstract beforeOperand(): Next;

  /** Takes one postfix or binary operator, or ends. */
  protected abstract afterOperand(): Next;

  /** Ends a step that has read an operand: notes its node if the step `succeeded`, and asks for an operator. */
  protected atom(succeeded: boolean, start: number, binding: number = Binding.Atom): Next {
    return then(succeeded && this.operand(start, binding), Next.Operator);
  }

  /** Ends a step that has read a prefix or binary operator: makes it wait, and asks for its operand. */
  protected prefix(start: number, binding: number, accepts: number = Binding.Loosest, text = ""): Next {
    return then(this.open(start, binding, accepts, text), Next.Operand);
  }
}
