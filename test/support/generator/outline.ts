import { declareField, NUMERIC_KINDS } from './fields.js';

/*
 * The places of a schema, before any rules. Each has a rank, and what decides a value reads only lower ranks, so that no
 * value depends on itself.
 */

const PLACES = ['section', 'totals', 'rows', 'rows', 'map', 'oneOf'];

export function outline(random) {
  const all = [];

  function add(place, parent, more = {}) {
    const rank = all.length;
    const name = `${place === 'field' ? (more.kind ?? 'field') : place}${rank}`;
    const inside = parent && (parent.repeats ? [...parent.pattern, '*'] : parent.pattern);
    const node = { place, name, title: `Title ${rank}`, rank, parent, children: [], rules: [], ...more };
    node.pattern = inside ? [...inside, name] : [];
    node.repeats = place === 'rows' || place === 'map';
    node.required = parent !== undefined && random.uses('listedInRequired', place === 'totals' ? 0.5 : 0.12);
    parent?.children.push(node);
    all.push(node);
    return node;
  }

  const addField = (parent, more = {}, kind?) => add('field', parent, { ...declareField(random, kind), ...more });

  /** Fields that are declared only in a branch, which a field beside them chooses. */
  function addBranches(holder) {
    const tests = holder.children.filter(({ place, secret }) => place === 'field' && !secret);
    if (tests.length > 0 && random.uses('if', 0.2)) {
      const field = random.pick(tests);
      holder.condition = { field, value: random.pick(field.values) };
      for (const branch of ['then', 'else']) if (random.chance(0.8)) addField(holder, { branch });
    }
    if (tests.length > 0 && random.uses('dependencies', 0.12)) {
      holder.trigger = random.pick(tests);
      addField(holder, { branch: 'dependencies' });
    }
  }

  function fill(holder, depth) {
    if (holder.place === 'totals') {
      random.times(1, 2, () => addField(holder, { isTotal: true }, random.among(NUMERIC_KINDS)));
      if (depth < 2 && random.chance(0.2)) fill(add('totals', holder), depth + 1);
    } else if (holder.place === 'oneOf') {
      for (const branch of ['cat', 'dog']) random.times(1, 2, () => addField(holder, { branch }));
    } else {
      random.times(depth === 0 ? 3 : 2, depth === 0 ? 6 : 4, (at) => {
        const place = at > 0 && random.chance([0.35, 0.12, 0][depth]) && random.among(PLACES);
        if (place) fill(add(place, holder), depth + 1);
        else addField(holder);
      });
      addBranches(holder);
    }
  }

  fill(add('root', undefined), 0);
  return all;
}

/** The schema of an outline, with the properties of each object in any order. */
export function schemaOf(root, random) {
  const definitions = {};
  const withRules = (schema, rules) => (rules.length > 0 ? { ...schema, constraints: [...rules] } : schema);

  function propertiesOf({ children }, branch?) {
    const nodes = random.shuffled(children.filter((child) => child.branch === branch));
    const required = nodes.filter((node) => node.required).map(({ name }) => name);
    const properties = Object.fromEntries(nodes.map((node) => [node.name, declare(node)]));
    return required.length > 0 ? { properties, required } : { properties };
  }

  function objectOf(node) {
    const { condition, trigger } = node;
    if (node.place === 'oneOf') {
      const oneOf = ['cat', 'dog'].map((tag) => {
        const { properties, required = [] } = propertiesOf(node, tag);
        const fixed = { tag: { type: 'string', const: tag, default: tag } };
        return { title: tag, properties: { ...fixed, ...properties }, required: ['tag', ...required] };
      });
      return { type: 'object', oneOf };
    }
    return {
      type: 'object',
      ...propertiesOf(node),
      ...(condition && {
        if: { properties: { [condition.field.name]: { const: condition.value } }, required: [condition.field.name] },
        then: propertiesOf(node, 'then'),
        else: propertiesOf(node, 'else'),
      }),
      ...(trigger && { dependencies: { [trigger.name]: propertiesOf(node, 'dependencies') } }),
    };
  }

  function declare(node) {
    const { place, name, title, rules, rowRules = [] } = node;
    let schema = place === 'field' ? node.schema : objectOf(node);
    if (place === 'rows') schema = { type: 'array', items: withRules(schema, rowRules) };
    if (place === 'map') schema = { type: 'object', additionalProperties: withRules(schema, rowRules) };
    if (node.behindRef) [definitions[name], schema] = [schema, { $ref: `#/definitions/${name}` }];
    return withRules(place === 'root' ? schema : { title, ...schema }, rules);
  }

  const schema = declare(root);
  return structuredClone(Object.keys(definitions).length > 0 ? { ...schema, definitions } : schema);
}
