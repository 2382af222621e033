// The primitives of stdlib/float.mz that JavaScript has no function for. Adding 0 turns -0 into 0.

export const ofInt = (n: number): number => n + 0;
export const toInt = (x: number): number => Math.trunc(x) + 0;
export const remainder = (x: number, y: number): number => x % y;
