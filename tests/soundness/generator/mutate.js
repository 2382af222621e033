// Small changes to a program's text, which know nothing of types and so reach what the generator cannot.

/** A word is replaced by another of its group. */
const GROUPS = [
  ["Ref", "Some"],
  ["Cell", "Box", "Left"],
  ["Pair", "Flipped"],
  ["Link", "Push"],
  ["End", "Bottom", "None", "Dot", "Red", "Green"],
  ["left", "right"],
  ["first", "second"],
  ["head", "tail"],
  ["ref", "cell", "box", "option", "chain", "stack"],
  ["int", "bool", "unknown", "dynamic"],
  ["duplicable", "exclusive"],
  ["a", "b"],
  ["x", "y"],
  ["p", "q", "empty"],
  ["==", "!="],
  ["&&", "||"],
  ["<", "<=", ">", ">="],
  ["below", "above", "downto"],
];

function replaceOne(random, text, pattern, replace) {
  const found = random.pick([...text.matchAll(pattern)]);
  const replacement = found && replace(found[0], found.index);
  if (replacement === undefined || replacement === found[0]) return undefined;
  return text.slice(0, found.index) + replacement + text.slice(found.index + found[0].length);
}

/** The variables of the `let`s that enclose an offset, innermost first, as far as indentation tells. */
function namesInScope(text, offset) {
  const [current, ...above] = text.slice(0, offset).split("\n").reverse();
  let indent = current.search(/\S|$/);
  return above.flatMap((line) => {
    const isSibling = line.search(/\S/) === indent;
    indent = Math.min(indent, line.search(/\S/));
    return (isSibling && line.match(/(?<=^ *(?:let|val) )v\d+(?=.*[^(]$)/)) || [];
  });
}

/** A name that is followed by `=`, `:` or a bracket is probably being bound. */
const USE = /(?<!let |val |rec |and )\bv\d+\b(?!:| = )/g;
/** A statement that fills one line. */
const STATEMENT = /^ +[^\s)|].*[^(\n];\n/gm;
const DISPENSABLE = /consumes |mutable (?!owner)|duplicable \w+ => |exclusive \w+ => | \| p\b| adopts a$/gm;

/** A statement on some nearby variables. Unlike the generator's, it may tie a cycle or share a field. */
function strayStatement(random, names) {
  const [x, y, z] = [0, 1, 2].map(() => random.pick(names));
  const test = random.pick(["1 < 2", "2 < 1"]);
  const field = () => random.pick(["contents", "contents", "item", "left", "right", "tail"]);
  const action = () =>
    random.pick([
      `${x} := ${y}`,
      `${x} := (${y}, ${z})`,
      `${x} := Some { contents = ${y} }`,
      `${x} := !${y}`,
      `${x}.${field()} <- ${y}`,
      `(if ${test} then ${x} else ${y}) := ${z}`,
      `print (if ${test} then (${x}, ${y}) else (${y}, ${z}))`,
      `give ${x} to ${y}`,
      `take ${x} from ${y}`,
      `assert ${x} @ unknown * ${y} @ dynamic`,
    ]);
  return random.pick([
    action(),
    action(),
    `if ${y} == ${z} then ${action()}`,
    `if ${test} then ${action()} else ${action()}`,
  ]);
}

export function mutate(random, text) {
  const change = (pattern, replace) => () => replaceOne(random, text, pattern, replace);
  const earlierName = (_, index) => random.pick(namesInScope(text, index).slice(0, 5));
  const stray = (_, index) => {
    const names = namesInScope(text, index).slice(0, 4);
    return names.length > 0 ? `${strayStatement(random, names)}; ` : undefined;
  };
  const words = new Set(text.match(/\w+|[=!<>&|]+/g));
  const group = random.pick(
    GROUPS.map((all) => all.filter((word) => words.has(word))).filter((all) => all.length > 1),
  );
  const choices = group?.map((word) => word.replaceAll("|", "\\|")).join("|");
  const member = group && new RegExp(`(?<=[ (.])(${choices})(?=[ ),;\\n])`, "g");
  return (
    random.first([
      [4, change(USE, earlierName)],
      [2, change(STATEMENT, () => "")],
      [2, change(STATEMENT, (line) => line + line)],
      [
        2,
        change(/^( +)[^\s)|].*;\n\1[^\s)|].*;\n/gm, (lines) =>
          lines
            .split(/(?<=\n)/)
            .reverse()
            .join(""),
        ),
      ],
      [6, change(/(?<=^ +)(?=let |print |assert )/gm, stray)],
      [3, change(DISPENSABLE, () => "")],
      [4, () => member && replaceOne(random, text, member, () => random.pick(group))],
    ]) ?? text
  );
}
