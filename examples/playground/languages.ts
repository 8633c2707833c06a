import { type Dialect, rust } from "tokentree";
import { css, graphql, sql } from "tokentree/dialects";
import { tsx, typescript } from "tokentree/typescript";
import type { Inputs } from "./messages";

/** A choice in the playground's menu. */
export interface Language {
  readonly id: string;
  readonly title: string;
  readonly dialect: Dialect;
  /** The endings of its files. The first one also names the text in messages. */
  readonly endings: readonly string[];
  readonly sample: Omit<Inputs, "language">;
}

/** The menu, whose first entry is the default. */
export const LANGUAGES: readonly Language[] = [
  {
    id: "rust",
    title: "Rust",
    dialect: rust,
    endings: [".rs"],
    sample: {
      text: `fn timeout(config: &Config) -> u64 {
    let base = config.get("timeout").map(parse).unwrap_or(30_000u64);
    // Each retry waits a little longer.
    let extra = 1 + config.retries().map(|n| n * 0xff).unwrap_or(0);
    log!("waiting {}\\u{b5}s", base + extra);
    base + extra
}
`,
      pattern: "$x:expr.map($f:expr).unwrap_or($d:expr)",
      template: "$x.map_or($d, $f)",
    },
  },
  {
    id: "typescript",
    title: "TypeScript",
    dialect: typescript,
    endings: [".ts", ".mts", ".cts"],
    sample: {
      text: `export function area(shape: Shape): string {
  // The rewrite adds parentheses only where they are needed.
  const circle = Math.PI * Math.pow(shape.radius, 2);
  const square = Math.pow(shape.side + 0.5, 2);
  return \`\${/^c/i.test(shape.kind) ? circle : square} m\\u00b2\`;
}
`,
      pattern: "Math.pow($base:expr, $power:expr)",
      template: "$base ** $power",
    },
  },
  {
    id: "tsx",
    title: "TSX and JS",
    dialect: tsx,
    endings: [".tsx", ".jsx", ".js", ".mjs", ".cjs"],
    sample: {
      text: `export const Badge = ({ user }: Props) => (
  <p className="badge">
    Hello, <Link to={user.page}>{user.name}</Link>!
    <Link title="Inbox" to="/mail">
      {user.unread ? <Dot /> : null}
    </Link>
  </p>
);
`,
      pattern: "<Link to=$url:expr $rest:attrs>$body:children</Link>",
      template: "<a href=$url $rest>$body</a>",
    },
  },
  {
    id: "graphql",
    title: "GraphQL",
    dialect: graphql,
    endings: graphql.spec.extensions ?? [],
    sample: {
      text: `query Shelf($owner: ID!) {
  user(id: $owner) {
    # The newest books come first.
    books(limit: 10) { title rating(scale: 5.0) }
    friends(limit: 3) { ...Card }
  }
}
`,
      pattern: "$field:ident(limit: $count:literal)",
      template: "$field(first: $count)",
    },
  },
  {
    id: "sql",
    title: "SQL",
    dialect: sql,
    endings: sql.spec.extensions ?? [],
    sample: {
      text: `-- What each customer has spent.
SELECT ifnull(c.nickname, 'it''s a secret') AS "Name",
       ifnull(sum(o.total), 0.0)::money
FROM customers c LEFT JOIN orders o ON o.customer = c.id
WHERE c.joined >= $1
GROUP BY 1;
`,
      pattern: "ifnull($value:any, $fallback:any)",
      template: "coalesce($value, $fallback)",
    },
  },
  {
    id: "css",
    title: "CSS",
    dialect: css,
    endings: css.spec.extensions ?? [],
    sample: {
      text: `.card:hover > h2 {
  margin: 0 1.5rem;
  color: rgba(20, 30, 40, 0.9); /* nearly black */
  background: #fafafa url(paper.png);
  box-shadow: 0 1px 4px rgba(0, 0, 0, 25%);
}
`,
      pattern: "rgba($r:tt, $g:tt, $b:tt, $alpha:tt)",
      template: "rgb($r $g $b / $alpha)",
    },
  },
];

/** The language with an id, or else the default. */
export const languageOf = (id: string | null): Language => LANGUAGES.find((each) => each.id === id) ?? LANGUAGES[0]!;
