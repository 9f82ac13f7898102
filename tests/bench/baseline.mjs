// What the engine is measured against: a plain tree-walking interpreter, with BigInt values and a Map.

/** Runs in the page. It reads only as much of While as the workloads use. */
export function installBaseline() {
  function evaluate(node, state) {
    switch (node.kind) {
      case "numeral": return node.value;
      case "variable": return state.get(node.name) ?? 0n;
      case "+": return evaluate(node.left, state) + evaluate(node.right, state);
      case "-": return evaluate(node.left, state) - evaluate(node.right, state);
      case "*": return evaluate(node.left, state) * evaluate(node.right, state);
      case "/": return evaluate(node.left, state) / evaluate(node.right, state);
      case "%": return evaluate(node.left, state) % evaluate(node.right, state);
      case "=": return evaluate(node.left, state) === evaluate(node.right, state);
      case "<": return evaluate(node.left, state) < evaluate(node.right, state);
      case "<=": return evaluate(node.left, state) <= evaluate(node.right, state);
      case "and": return evaluate(node.left, state) && evaluate(node.right, state);
    }
  }

  function execute(node, state) {
    switch (node.kind) {
      case "assign": state.set(node.name, evaluate(node.value, state)); break;
      case "sequence": for (const part of node.parts) execute(part, state); break;
      case "if": execute(evaluate(node.test, state) ? node.yes : node.no, state); break;
      case "while": while (evaluate(node.test, state)) execute(node.body, state); break;
      case "skip": break;
    }
  }

  const OPERATORS_LOOSEST_FIRST = [["and"], ["=", "<", "<="], ["+", "-"], ["*", "/", "%"]];

  function parse(code) {
    const tokens = code.match(/\w+|:=|<=|\S/g);
    const accept = (token) => tokens[0] === token && tokens.shift();
    const after = (token, read) => accept(token) && read();

    function expression(level = 0) {
      if (level === OPERATORS_LOOSEST_FIRST.length) {
        const token = tokens.shift();
        return /\d/.test(token) ? { kind: "numeral", value: BigInt(token) } : { kind: "variable", name: token };
      }
      let left = expression(level + 1);
      // The kind is the table's own string, which a switch compares by identity, and so at full speed.
      for (let kind; (kind = OPERATORS_LOOSEST_FIRST[level].find(accept)); ) {
        left = { kind, left, right: expression(level + 1) };
      }
      return left;
    }

    function statement() {
      if (accept("(")) return sequence();
      if (accept("skip")) return { kind: "skip" };
      if (accept("while")) return { kind: "while", test: expression(), body: after("do", statement) };
      if (accept("if")) {
        return { kind: "if", test: expression(), yes: after("then", statement), no: after("else", statement) };
      }
      return { kind: "assign", name: tokens.shift(), value: after(":=", expression) };
    }

    function sequence() {
      const parts = [statement()];
      while (accept(";")) parts.push(statement());
      accept(")");
      return { kind: "sequence", parts };
    }

    return sequence();
  }

  /** Like the engine's, its time runs from the text to the final state in decimal. */
  window.baseline = (code) => {
    const start = performance.now();
    const values = new Map();
    execute(parse(code), values);
    const state = Object.fromEntries([...values].map(([name, value]) => [name, String(value)]));
    return { time: performance.now() - start, state };
  };
}
