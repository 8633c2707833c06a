declare function shape(description: string): void;

shape("Point { x: number, y: number }");
shape("User { name: string, role: 'admin' | 'guest' }");
