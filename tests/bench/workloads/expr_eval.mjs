// An expression language: generate random terms, simplify them, and evaluate them.

const size = 2400;

const NUM = 0,
  VAR = 1,
  NEG = 2,
  HALF = 3,
  ADD = 4,
  SUB = 5,
  MUL = 6,
  MAX = 7,
  IF_ODD = 8,
  LET = 9;

// Every term has the same shape.
function node(tag, n, a, b, c) {
  return { tag, n, a, b, c };
}
const leaf = (tag, n) => node(tag, n, null, null, null);
const unary = (tag, a) => node(tag, 0, a, null, null);
const binary = (tag, a, b) => node(tag, 0, a, b, null);

function generate(depth, seed) {
  seed = (seed * 1597 + 51749) & 1048575;
  const pick = seed >> 17;
  if (depth === 0) {
    return { term: pick < 4 ? leaf(NUM, (seed >> 6) & 255) : leaf(VAR, pick - 4), seed };
  }
  const a = generate(depth - 1, seed);
  if (pick === 0) return { term: unary(NEG, a.term), seed: a.seed };
  if (pick === 1) return { term: unary(HALF, a.term), seed: a.seed };
  const b = generate(depth - 1, a.seed);
  if (pick === 2) return { term: binary(ADD, a.term, b.term), seed: b.seed };
  if (pick === 3) return { term: binary(SUB, a.term, b.term), seed: b.seed };
  if (pick === 4) return { term: binary(MUL, a.term, b.term), seed: b.seed };
  if (pick === 5) return { term: binary(MAX, a.term, b.term), seed: b.seed };
  if (pick === 6) return { term: binary(LET, a.term, b.term), seed: b.seed };
  const c = generate(depth - 1, b.seed);
  return { term: node(IF_ODD, 0, a.term, b.term, c.term), seed: c.seed };
}

function rewrite(e) {
  const { a, b } = e;
  switch (e.tag) {
    case NEG:
      if (a.tag === NEG) return a.a;
      return a.tag === SUB ? binary(SUB, a.b, a.a) : e;
    case HALF:
      return a.tag === NUM ? leaf(NUM, a.n >> 1) : e;
    case ADD:
      if (a.tag === NUM && b.tag === NUM) return leaf(NUM, (a.n + b.n) & 32767);
      return b.tag === NEG ? binary(SUB, a, b.a) : e;
    case SUB:
      return b.tag === NEG ? binary(ADD, a, b.a) : e;
    case MUL:
      if (a.tag === NUM && b.tag === NUM) return leaf(NUM, (a.n * b.n) & 32767);
      return a.tag === NEG && b.tag === NEG ? binary(MUL, a.a, b.a) : e;
    case IF_ODD:
      if (a.tag === NUM) return (a.n & 1) === 1 ? b : e.c;
      return e;
    case LET:
      return b.tag === NUM ? leaf(NUM, b.n) : e;
    default:
      return e;
  }
}

function simplify(e) {
  switch (e.tag) {
    case NUM:
    case VAR:
      return e;
    case NEG:
    case HALF:
      return rewrite(unary(e.tag, simplify(e.a)));
    case MAX:
      return binary(MAX, simplify(e.a), simplify(e.b));
    case IF_ODD:
      return rewrite(node(IF_ODD, 0, simplify(e.a), simplify(e.b), simplify(e.c)));
    default:
      return rewrite(binary(e.tag, simplify(e.a), simplify(e.b)));
  }
}

function lookup(env, index) {
  for (; env !== null; env = env.outer) {
    if (index-- === 0) return env.item;
  }
  return 1;
}

// Returns the 15-bit result and the number of nodes visited.
function evaluate(e, env) {
  switch (e.tag) {
    case NUM:
      return { value: e.n, steps: 1 };
    case VAR:
      return { value: lookup(env, e.n), steps: 1 };
    case NEG: {
      const x = evaluate(e.a, env);
      return { value: (32768 - x.value) & 32767, steps: x.steps + 1 };
    }
    case HALF: {
      const x = evaluate(e.a, env);
      return { value: x.value >> 1, steps: x.steps + 1 };
    }
    case ADD: {
      const x = evaluate(e.a, env);
      const y = evaluate(e.b, env);
      return { value: (x.value + y.value) & 32767, steps: x.steps + y.steps + 1 };
    }
    case SUB: {
      const x = evaluate(e.a, env);
      const y = evaluate(e.b, env);
      return { value: (x.value - y.value) & 32767, steps: x.steps + y.steps + 1 };
    }
    case MUL: {
      const x = evaluate(e.a, env);
      const y = evaluate(e.b, env);
      return { value: (x.value * y.value) & 32767, steps: x.steps + y.steps + 1 };
    }
    case MAX: {
      const x = evaluate(e.a, env);
      const y = evaluate(e.b, env);
      return { value: Math.max(x.value, y.value), steps: x.steps + y.steps + 1 };
    }
    case IF_ODD: {
      const x = evaluate(e.a, env);
      const y = evaluate((x.value & 1) === 1 ? e.b : e.c, env);
      return { value: y.value, steps: x.steps + y.steps + 1 };
    }
    case LET: {
      const x = evaluate(e.a, env);
      const y = evaluate(e.b, { item: x.value, outer: env });
      return { value: y.value, steps: x.steps + y.steps + 1 };
    }
  }
}

function main() {
  let sum = 0;
  let steps = 0;
  for (let r = 1; r <= size; r++) {
    const term = simplify(generate(10, r).term);
    for (let i = 1; i <= 10; i++) {
      const x = evaluate(term, { item: i, outer: { item: r & 255, outer: null } });
      sum = (sum * 31 + x.value) & 16777215;
      steps += x.steps;
    }
  }
  console.log(sum);
  console.log(steps);
}

main();
