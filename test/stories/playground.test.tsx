import { CompletionContext } from '@codemirror/autocomplete';
import { EditorView } from 'codemirror';
import { describe, expect, test } from 'vitest';
import { complete } from '../../stories/playground/complete.js';

const schemaWith = (rules) => `{
  "$defs": { "line": { "properties": { "sku": { "type": "string" }, "amount": { "type": "number", "constraints": ${rules} } } } },
  "properties": {
    "first name": { "type": "string" },
    "address": { "properties": { "city": { "type": "string" } } },
    "lines": { "type": "array", "items": { "$ref": "#/$defs/line" } },
    "stock": { "type": "array", "items": { "properties": { "left": { "type": "number" } } } }
  }
}`;

/** What is offered at the `|` in a text. */
function offered(text) {
  const view = new EditorView({ doc: text.replace('|', '') });
  const pos = text.indexOf('|');
  const { from, options = [] } = complete(new CompletionContext(view.state, pos, false)) ?? {};
  function pick(label) {
    const option = options.find((each) => each.label === label);
    if (typeof option.apply === 'function') option.apply(view, option, from, pos);
    else view.dispatch({ changes: { from, to: pos, insert: option.apply ?? label } });
    return view.state.doc.toString();
  }
  return { labels: options.map(({ label }) => label), pick };
}

describe('completion', () => {
  const ROOT = ['first name', 'address', 'lines', 'stock'];

  test.each([
    ['{ "when": "^.|" }', ['sku', 'amount']],
    ['{ "required": "$.|" }', ROOT],
    ['{ "required": "^^^.ad|" }', ROOT],
    ['[{ "type": "maximum", "target": "1 + len($.address.|" }]', ['city']],
    ['{ "maximum": "sum($.stock[*].|)" }', ['left']],
    ['{ "maximum": "first($.stock[?@.|" }', ['left']],
    ['{ "maximum": "first($.stock[?@.left > ^.|" }', ['sku', 'amount']],
    ['{ "maximum": "first($.stock).|" }', ['left']],
    ['{ "expression": "any($.stock, @.|" }', ['left']],
    ['{ "maximum": "^.sku == \\"(\\" ? $.address.|" }', ['city']],
    ['{ "maximum": "#/stock/*/|" }', ['left']],
    ['{ "maximum": "1/|" }', ['sku', 'amount']],
    ['{ "sum": { "fields": ["$.stock[*].|"] } }', ['left']],
    ['{ "atLeastOne": ["|"] }', ['sku', 'amount']],
    ['{ "maximum": "$.stock.|" }', []],
    ['{ "maximum": "$.nowhere.|" }', []],
    ['{ "maximum": "1.|" }', []],
    ['{ "required": "^.sku == \'a|" }', []],
    ['{ "required": true, "message": "is a|" }', []],
    ['{ "severity": "|" }', ['error', 'warning']],
    ['{ "sequence": { "fields": [], "s|" } }', 'strict descending minGap maxGap when message severity at'.split(' ')],
  ])('%s offers %j', (rules, labels) => {
    expect(offered(schemaWith(rules)).labels).toEqual(labels);
  });

  test.each([
    ['{ "mini|" }', 'minimum', '{ "minimum" }'],
    ['{ mini| }', 'minimum', '{ "minimum":  }'],
    ['[{ "type": "|" }]', 'noOverlap', '[{ "type": "noOverlap" }]'],
    ['{ "minimum": 1, "wh|" }', 'when', '{ "minimum": 1, "when" }'],
    ['{ "maximum": "s|" }', 'sku', '{ "maximum": "sku" }'],
    ['{ "maximum": "2 * ro|" }', 'round', '{ "maximum": "2 * round(" }'],
    ['{ "when": "tod|" }', 'today', '{ "when": "today()" }'],
    ['{ "when": "!sk|" }', '^.sku', '{ "when": "!^.sku" }'],
    ['{ "when": "addr|" }', '$.address', '{ "when": "$.address" }'],
    ['{ "when": "$.fi|" }', 'first name', `{ "when": "$['first name']" }`],
  ])('%s with %s becomes %s', (rules, label, result) => {
    expect(offered(schemaWith(rules)).pick(label)).toBe(schemaWith(result));
  });

  test("the keys of a list rule are the item's fields", () => {
    const { labels } = offered('{ "items": { "properties": { "id": {} } }, "constraints": { "uniqueBy": ["@.|"] } }');
    expect(labels).toEqual(['id']);
  });

  test.each([
    '{ "title": "mini|" }',
    '{ "properties": { "constraints": { "t|" } } }',
    '|',
    '{ "constraints": { "a": 1 }|',
  ])('nothing is offered in %s', (text) => expect(offered(text).labels).toEqual([]));
});
