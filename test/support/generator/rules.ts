import { Phrases } from './Phrases.js';

const ORDERINGS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'];
const ON_ANY_FIELD = ['sameAs', 'differentFrom', 'expression', 'computed', 'default'];
const CONDITIONS = ['required', 'forbidden', 'hidden', 'readOnly'];
const BY_VALUE = {
  number: [...ORDERINGS, 'inArray'],
  date: [...ORDERINGS, 'before', 'after'],
  time: ['before', 'after'],
  text: ['inArray', 'notInArray'],
  list: ['inArray', 'notInArray', 'minItems', 'maxItems'],
  boolean: [],
};
const ON_GROUPS = 'sequence equals distinct atLeastOne exactlyOne atMostOne allOrNone sum association expression'.split(
  ' ',
);
const ON_ROWS = ['uniqueBy', 'noOverlap', 'sum', 'sequence', 'atMostOne', 'minItems', 'maxItems'];

/** The rules that decide what is in the data. */
const DECIDING = ['computed', 'default', 'forbidden'];

const isFilling = ({ type }) => type === 'computed' || type === 'default';

function fieldRule(type, { holds, kind }, phrases, random) {
  if (CONDITIONS.includes(type)) return { when: phrases.value('boolean') };
  if (type.endsWith('Items')) return { target: phrases.value('number') };
  if (type.endsWith('Array')) return { target: holds === 'number' ? [1, 2, 2.5] : phrases.value('list') };
  if (type === 'expression') {
    const isOrdered = holds === 'number' || holds === 'date';
    const own = holds === 'number' && random.chance(0.4) ? `@ ${random.pick('+-*')} ${phrases.value(holds, 1)}` : '@';
    const test = `${own} ${random.pick(isOrdered ? ['<', '<=', '>', '>=', '=='] : ['==', '!='])} ${phrases.value(holds)}`;
    return {
      expression: random.chance(0.3) ? `${test} ${random.pick(['&&', '||'])} ${phrases.value('boolean')}` : test,
    };
  }
  const target = phrases.value(holds);
  // A whole number's field is given one, as its author would see to.
  return { target: kind === 'integer' && isFilling({ type }) ? `round(${target}, 0)` : target };
}

/** Two or three of the fields, of one kind where the rule compares them. */
function someOf(fields, random, kinds?) {
  const { holds } = random.pick(fields.filter((field) => kinds?.includes(field.holds))) ?? {};
  const chosen = random.shuffled(fields.filter((field) => !kinds || field.holds === holds));
  return chosen.slice(0, random.between(2, 3));
}

function groupRule(type, fields, random) {
  const kinds = {
    sequence: ['number', 'date'],
    sum: ['number'],
    expression: ['number'],
    association: ['text'],
    equals: ['number', 'text'],
    distinct: ['number', 'text'],
  }[type];
  const names = someOf(fields, random, kinds).map(({ name }) => name);
  if (names.length < 2) return undefined;
  if (type === 'expression') return { expression: `@.${names[0]} ${random.pick(['<', '<=', '!='])} @.${names[1]}` };
  if (type === 'sum') return { fields: names, [random.pick(['min', 'max', 'equals'])]: random.pick([3, 10]) };
  if (type === 'sequence') return { fields: names, strict: random.chance(0.3), descending: random.chance(0.2) };
  const allowed = ['red green', 'red blue', 'green green'].map((row) => row.split(' '));
  return type === 'association' ? { fields: names.slice(0, 2), allowed } : { fields: names };
}

function rowsRule(type, { place }, fields, phrases, random) {
  if (type.endsWith('Items')) return place === 'rows' ? { target: phrases.value('number') } : undefined;
  const kinds = { noOverlap: ['number', 'date'], sequence: ['number', 'date'], sum: ['number'] }[type];
  const keys = someOf(fields, random, kinds).map(({ name }) => name);
  if (keys.length < (type === 'noOverlap' ? 2 : 1)) return undefined;
  if (type === 'noOverlap') return { keys: keys.slice(0, 2) };
  if (type === 'uniqueBy') return { keys: keys.slice(0, random.between(1, 2)), compareBlanks: random.chance(0.3) };
  return { fields: `@[*].${keys[0]}`, ...(type === 'sum' && { max: phrases.value('number') }) };
}

/** Puts rules on the places of an outline. */
export function addRules(nodes, random) {
  const fields = nodes.filter(({ place }) => place === 'field');

  function add(rules, node, type, write) {
    if (!type || (isFilling({ type }) && rules.some(isFilling))) return;
    const readable = DECIDING.includes(type) ? fields.filter(({ rank }) => rank < node.rank) : fields;
    const phrases = new Phrases(random, node, readable);
    const options = write(phrases);
    if (!options) return;
    const rule = { type, ...options };
    if (!rule.when && rules === node.rules && node.parent && random.uses('when', 0.15))
      rule.when = phrases.value('boolean');
    if (!['default', 'hidden', 'readOnly'].includes(type) && random.uses('warning', 0.06)) rule.severity = 'warning';
    rules.push(rule);
  }

  for (const node of nodes) {
    const { place, rules, children } = node;
    if (place === 'field') {
      const types = random.times(0, random.pick([0, 1, 2, 3]), () =>
        random.among([...BY_VALUE[node.holds], ...ON_ANY_FIELD, ...CONDITIONS]),
      );
      if (node.isTotal) types.unshift(random.among(['computed']));
      for (const type of types.slice(0, 3)) add(rules, node, type, (phrases) => fieldRule(type, node, phrases, random));
      continue;
    }
    const own = children.filter((child) => child.place === 'field' && !child.branch);
    const [group, list, condition] = [ON_GROUPS, ON_ROWS, CONDITIONS].map((types) => random.among(types));
    if (random.chance(0.4))
      add(node.repeats ? (node.rowRules = []) : rules, node, group, () => groupRule(group, own, random));
    if (node.repeats && random.chance(0.5))
      add(rules, node, list, (phrases) => rowsRule(list, node, own, phrases, random));
    if (node.parent && random.chance(0.2))
      add(rules, node, condition, (phrases) => ({ when: phrases.value('boolean') }));
  }
}
