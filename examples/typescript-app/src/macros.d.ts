// What the compiler knows of the macros. None of these exists at run time.

interface Query<Row> {
  readonly text: string;
  readonly values: readonly unknown[];
  /** Never set. It carries the type of the rows. */
  readonly row?: Row;
}

declare function sql<Row = unknown>(text: TemplateStringsArray, ...values: unknown[]): Query<Row>;

declare function assert(condition: unknown): void;
