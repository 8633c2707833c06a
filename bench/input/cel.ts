/** Expressions of about 30 characters, as policies and validation rules have them. */
export const CEL_EXPRESSIONS = [
  'user.age >= 18 && user.country == "US"',
  "request.auth.uid == resource.owner",
  'name.startsWith("team-") || admin',
  "size(items) > 0 && total < 1000",
  'role in ["admin", "editor"]',
  "price * quantity * (1.0 - rate)",
  'score > 90 ? "high" : "normal"',
  '!blocked && labels["env"] != "dev"',
  '{"id": id, "active": true}',
  "self.min <= self.max - 1",
];
