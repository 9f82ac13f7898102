// The programs that are timed.

/** Four small steps an iteration. */
export const countingSum = (iterations) =>
  `i := 0; s := 0; while i < ${Math.round(iterations)} do (i := i + 1; s := s + i)`;

export const sumOfSteps = (steps) => countingSum(steps / 4 - 1);

export const collatz = (last) => `
  n := 1; t := 0;
  while n <= ${Math.round(last)} do (
    x := n;
    while 1 < x do (
      if x % 2 = 0 then x := x / 2 else x := 3 * x + 1;
      t := t + 1
    );
    n := n + 1
  )`;

export const primes = (last) => `
  n := 2; c := 0;
  while n <= ${Math.round(last)} do (
    d := 2; p := 1;
    while d * d <= n and p = 1 do (
      if n % d = 0 then p := 0 else skip;
      d := d + 1
    );
    c := c + p;
    n := n + 1
  )`;

export const factorial = (number) => `x := ${number}; y := 1; while 1 < x do (y := y * x; x := x - 1)`;

export const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index));
