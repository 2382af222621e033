// Control flow: a four-state scanner and a backtracking n-queens count.

const size = 1000;

// The text is read cyclically. Codes: 0-3 space, 4-9 letter, 10-14 digit, 15 quote.
const text = [];
for (let i = 0; i < 256; i++) text.push(((i * i * 7 + i * 13) >> 5) & 15);

const BLANK = 0,
  WORD = 1,
  NUMBER = 2,
  QUOTED = 3;

function scan(n, sum) {
  let state = BLANK;
  let length = 0;
  let digits = 0;
  for (; n > 0; n--) {
    const c = text[n & 255];
    switch (state) {
      case BLANK:
        if (c < 4) break;
        if (c < 10) {
          state = WORD;
          length = 1;
        } else if (c < 15) {
          state = NUMBER;
          digits = c - 10;
        } else state = QUOTED;
        break;
      case WORD:
        if (c < 4) {
          state = BLANK;
          sum = (sum * 3 + length) & 16777215;
        } else if (c < 15) length++;
        else state = QUOTED;
        break;
      case NUMBER:
        if (c < 4) {
          state = BLANK;
          sum = (sum * 5 + digits) & 16777215;
        } else if (c < 10) {
          state = WORD;
          sum = (sum + digits) & 16777215;
          length = 1;
        } else if (c < 15) digits = (digits * 5 + c - 10) & 65535;
        else state = QUOTED;
        break;
      case QUOTED:
        if (c > 12) state = BLANK;
        else sum = (sum + c) & 16777215;
        break;
    }
  }
  return sum;
}

function safe(column, board) {
  for (let distance = 1; board !== null; board = board.rest, distance++) {
    const c = board.column;
    if (c === column || c === column + distance || c === column - distance) return false;
  }
  return true;
}

function solutions(n, row, board) {
  if (row === n) return 1;
  let count = 0;
  for (let column = 0; column < n; column++) {
    if (safe(column, board)) count += solutions(n, row + 1, { column, rest: board });
  }
  return count;
}

function main() {
  let sum = 0;
  let count = 0;
  for (let r = 1; r <= size; r++) {
    sum = scan(50000 + r, sum);
    count += solutions(7 + (r & 1), 0, null);
  }
  console.log(sum);
  console.log(count);
}

main();
