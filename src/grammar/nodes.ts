/** What a run of tokens is to the grammar. */
export const enum Role {
  Expression,
  Type,
  Pattern,
  /** A statement, an item, or a member of a class. */
  Statement,
}

/**
 * How tightly a node holds together. A language numbers its binary operators between `Loosest` and `Prefix`.
 * A statement is `Open` or `Closed` instead.
 */
export const enum Binding {
  /** Marks a construct that is still open, such as an `if` that waits for its block. No operator can finish it. */
  Barrier,
  Loosest,
  Prefix = 20,
  /** A chain with a `?.` in it, which parentheses would end. */
  Chain = 23,
  /** A node that takes postfix operators like an atom, but has braces that some places would read as a block. */
  Braced = 29,
  Atom = 30,
  /** A name that is a field's key and its value at once, as in `{ a }`. */
  Shorthand,
  /** A statement that a `;` after it would belong to. */
  Open,
  /** A statement that has ended itself, so that a `;` after it would be a stray one. */
  Closed,
}

const enum NodeField {
  End = 1,
  Kind = 2,
  Count = 3,
}

const ROLE_BITS = 2;

/**
 * The ranges that a grammar has found in a row, each after those that it holds. They are numbered, and kept as plain
 * integers, so that reading a file makes no object for each.
 */
export class Nodes {
  private readonly fields: number[] = [];

  get count(): number {
    return this.fields.length / NodeField.Count;
  }

  add(start: number, end: number, role: Role, binding: number): void {
    this.fields.push(start, end, (binding << ROLE_BITS) | role);
  }

  /** Forgets all but the first `count` nodes. */
  truncate(count: number): void {
    this.fields.length = count * NodeField.Count;
  }

  start(node: number): number {
    return this.fields[node * NodeField.Count]!;
  }

  end(node: number): number {
    return this.fields[node * NodeField.Count + NodeField.End]!;
  }

  role(node: number): Role {
    return this.fields[node * NodeField.Count + NodeField.Kind]! & ((1 << ROLE_BITS) - 1);
  }

  binding(node: number): number {
    return this.fields[node * NodeField.Count + NodeField.Kind]! >> ROLE_BITS;
  }
}
