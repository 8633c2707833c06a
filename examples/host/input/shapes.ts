declare function shape(description: string): void;

shape("Point { x: number, y: number }");
shape(`User {
  name: string, # as shown in \`whoami\`
  role: 'admin' | 'guest',
}`);
