import fc from 'fast-check';
import { checkExpression, compile, lint } from 'rjsf-constraints/core';
import { expect, test } from 'vitest';
import { parse } from '../../src/core/expression/reading/parser.js';
import { holds, tokenSoup } from '../support/arbitraries.js';
import { list, number, object, text } from '../support/schemas.js';

const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>=', 'in'], ['+', '-'], ['*', '/', '%']];
const UNARY = LEVELS.length;

function levelOf({ kind, operator, operators }) {
  if (kind === 'conditional') return -1;
  if (!['logic', 'comparison', 'arithmetic'].includes(kind)) return UNARY;
  return LEVELS.findIndex((level) => level.includes(operator ?? operators[0]));
}

const printStep = ({ kind, key, condition }) =>
  `[${kind === 'key' ? JSON.stringify(key) : kind === 'wildcard' ? '*' : `?${print(condition)}`}]`;

/** Writes a tree with only the parentheses that precedence calls for. */
function print(tree, least = -1) {
  const level = levelOf(tree);
  const printers = {
    literal: () => JSON.stringify(tree.value),
    path: () =>
      (({ root: '$', context: '$context' })[tree.anchor] ?? '^'.repeat(tree.anchor)) +
      tree.steps.map(printStep).join(''),
    list: () => `[${tree.operands.map((each) => print(each)).join(', ')}]`,
    call: () => `${tree.name}(${tree.operands.map((each) => print(each)).join(', ')})`,
    unary: () => tree.operator + print(tree.operand, UNARY),
    logic: () => tree.operands.map((each) => print(each, level + 1)).join(` ${tree.operator} `),
    arithmetic: () =>
      tree.operands.map((each, at) => `${tree.operators[at - 1] ?? ''} ${print(each, level + 1)}`).join(' '),
    comparison: () => `${print(tree.left, level)} ${tree.operator} ${print(tree.right, level + 1)}`,
    conditional: () => `${print(tree.condition, 0)} ? ${print(tree.whenTrue)} : ${print(tree.whenFalse)}`,
  };
  return level < least ? `(${printers[tree.kind]()})` : printers[tree.kind]();
}

const { tree } = fc.letrec((tie) => {
  const node = (kind, parts = {}) => fc.record({ kind: fc.constant(kind), ...parts }, { noNullPrototype: true });
  const inner = tie('tree');
  const several = (minLength) => fc.array(inner, { minLength, maxLength: 3 });
  const step = fc.oneof(
    node('key', { key: fc.oneof(fc.string({ unit: 'binary' }), fc.integer()) }),
    node('wildcard'),
    node('filter', { condition: inner }),
  );
  const value = fc.oneof(
    fc.constantFrom(null, true, false),
    fc.string({ unit: 'binary' }),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0),
  );
  const arithmetic = fc.constantFrom(...LEVELS.slice(-2)).chain((level) =>
    node('arithmetic', {
      operators: fc.tuple(fc.constantFrom(...level), fc.constantFrom(...level)),
      operands: fc.tuple(inner, inner, inner),
    }),
  );
  return {
    tree: fc.oneof(
      { maxDepth: 4 },
      node('literal', { value }),
      node('path', { anchor: fc.constantFrom('root', 'context', 1, 2), steps: fc.array(step, { maxLength: 2 }) }),
      node('list', { operands: several(0) }),
      node('call', { name: fc.constantFrom('len', 'max'), operands: several(0) }),
      // A minus before a number is part of that number.
      node('unary', { operator: fc.constantFrom('!', '-'), operand: inner }).filter(
        ({ operand }) => typeof operand.value !== 'number',
      ),
      node('logic', { operator: fc.constantFrom('&&', '||'), operands: several(2) }),
      node('comparison', { operator: fc.constantFrom(...LEVELS[2], ...LEVELS[3]), left: inner, right: inner }),
      node('conditional', { condition: inner, whenTrue: inner, whenFalse: inner }),
      arithmetic,
    ),
  };
});

test('a printed tree parses to the same tree', () => {
  holds(
    fc.property(tree, (original) => {
      expect(parse(print(original), (_, message) => expect.unreachable(message))).toMatchObject(original);
    }),
  );
});

const schemaWith = (constraints) =>
  object({ a: number('A', { constraints }), b: text(), rows: list(object({ a: number() })) });
const anyText = fc.oneof(
  tokenSoup,
  fc.string({ unit: 'binary' }),
  tree.map((each) => print(each)),
);

test('any text is sound, or has problems that lie inside it', () => {
  holds(
    fc.property(anyText, (source) => {
      const { valid, problems } = checkExpression(source, schemaWith([]));
      expect(valid).toBe(problems.length === 0);
      expect(problems.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.length))).toEqual([]);
    }),
    3000,
  );
});

test('any text as a reference or message gives problems, or a rule that runs', () => {
  holds(
    fc.property(anyText, fc.constantFrom('target', 'at', 'when', 'message'), (source, option) => {
      const schema = schemaWith({ type: 'valueEqualTo', target: 2, [option]: source });
      if (lint(schema).length > 0) return;
      const { issues } = compile(schema).validate({ a: 1, b: 'b', rows: [{ a: 1 }, null] });
      expect(issues.filter(({ params }) => 'cause' in params)).toEqual([]);
    }),
    3000,
  );
});
