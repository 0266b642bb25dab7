// Wraps each condition of a compiled file in a switch, so that one process can try all its mutants.
import ts from "typescript";

const { SyntaxKind: Kind } = ts;
const COMPARISONS = new Set([
  Kind.LessThanToken,
  Kind.LessThanEqualsToken,
  Kind.GreaterThanToken,
  Kind.GreaterThanEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
  Kind.InstanceOfKeyword,
]);
/** The value that an operand has when it is as good as gone. */
const NEUTRAL = new Map([
  [Kind.AmpersandAmpersandToken, "true"],
  [Kind.BarBarToken, "false"],
]);

const operatorOf = (node) => (ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined);

/** Calls mark(node, change) for each mutant. A change is "invert", or the value that stands in place of the node. */
function findConditions(source, mark) {
  const inTest = (node) => {
    const neutral = NEUTRAL.get(operatorOf(node));
    if (ts.isParenthesizedExpression(node)) inTest(node.expression);
    else if (node.operator === Kind.ExclamationToken) inTest(node.operand);
    else if (neutral) [node.left, node.right].forEach(inTest);
    else mark(node, "invert");
  };
  const visit = (node) => {
    const test = ts.isIfStatement(node) || ts.isWhileStatement(node) ? node.expression : node.condition;
    if (test) inTest(test);
    if (ts.isIfStatement(node)) mark(test, "false");
    if (COMPARISONS.has(operatorOf(node))) mark(node, "invert");
    const neutral = NEUTRAL.get(operatorOf(node));
    if (neutral) {
      inTest(node.left);
      // A right operand that is no comparison, and stands in no test, is a value and not a condition.
      const isCondition = COMPARISONS.has(operatorOf(node.right)) || isInTest(node);
      for (const operand of isCondition ? [node.left, node.right] : [node.left]) {
        if (operatorOf(operand) !== operatorOf(node)) mark(operand, neutral);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
}

function isInTest(node) {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || NEUTRAL.has(operatorOf(parent))) return isInTest(parent);
  return (
    parent.condition === node ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    parent.operator === Kind.ExclamationToken
  );
}

/** Returns the new text, and appends its mutants to `mutants`. A mutant's name outlasts edits elsewhere in its file. */
export function instrument(file, text, mutants) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const changes = new Map();
  findConditions(source, (node, change) => changes.set(node, (changes.get(node) ?? new Set()).add(change)));
  const [edits, counts] = [[], new Map()];
  for (const [node, own] of [...changes].sort(([a], [b]) => a.getStart() - b.getStart() || b.end - a.end)) {
    for (const change of own) {
      const name = `${file}: ${node.getText().replace(/\s+/g, " ")} → ${change}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const id = mutants.push({ name: counts.get(name) > 1 ? `${name} (${counts.get(name)})` : name, change }) - 1;
      edits.push([node.getStart(), ` mutated(${id}, `], [node.end, ")"]);
    }
  }
  edits.sort(([a], [b]) => a - b);
  return (
    edits.map(([at, insert], k) => text.slice(edits[k - 1]?.[0] ?? 0, at) + insert).join("") +
    text.slice(edits.at(-1)?.[0] ?? 0)
  );
}
