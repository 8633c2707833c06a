import { isUser, readUser, usersNamed } from "./users";

test("a value is a parameter, and never a part of the query's text", () => {
  expect(usersNamed("'; drop table users; --", 2)).toEqual({
    text: "select id, name, role from users where name = $1 limit $2",
    values: ["'; drop table users; --", 40],
  });
});

test("the guard tests every member", () => {
  const user = { id: 1, name: "Ann", role: "guest" };
  expect([user, { ...user, emails: ["a"] }].map(isUser)).toEqual([true, true]);
  const others = [null, {}, { ...user, id: "1" }, { ...user, role: "owner" }, { ...user, emails: [1] }];
  expect(others.filter(isUser)).toEqual([]);
});

test("a failed assertion shows its condition", () => {
  expect(() => readUser("{}")).toThrow("assertion failed: isUser(value) is false");
});
