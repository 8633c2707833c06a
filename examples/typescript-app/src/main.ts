import { readUser, usersNamed } from "./users";

const user = readUser(process.argv[2] ?? `{ "id": 1, "name": "O'Hara", "role": "admin" }`);
console.log(JSON.stringify(usersNamed(user.name)));
