const rowOf = (node) => (node.parent && (node.parent.repeats ? node.parent : rowOf(node.parent))) ?? undefined;
const lineageOf = (node) => (node ? [...lineageOf(node.parent), node] : []);

/** Writes expressions for the rules of one place. */
export class Phrases {
  /** @param fields The fields that they may read. */
  constructor(
    private readonly random,
    private readonly node,
    private readonly fields,
  ) {}

  /** The way to a field of which there is one, as seen from here. */
  private pathTo(field) {
    const around = lineageOf(this.node.parent);
    if (!lineageOf(field.parent).every((holder) => !holder.repeats || around.includes(holder))) return undefined;
    const row = rowOf(field);
    if (!row && (field.parent !== this.node.parent || this.random.chance(0.2))) return `$.${field.pattern.join('.')}`;
    const start = field.parent === this.node.parent ? field.pattern.length - 1 : row.pattern.length + 1;
    return `${'^'.repeat(this.node.pattern.length - start)}.${field.pattern.slice(start).join('.')}`;
  }

  /** Another field that holds such a value, or any. */
  field(holds?) {
    const fitting = this.fields.filter((field) => field !== this.node && (!holds || field.holds === holds));
    return this.random.pick(fitting.map((field) => this.pathTo(field)).filter(Boolean));
  }

  /** The way to some rows, and one of their columns. */
  private column(holds?, within?) {
    const columns = this.fields.filter(
      ({ parent, holds: own }) =>
        parent.repeats && !rowOf(parent) && (within ?? parent) === parent && (holds ?? own) === own,
    );
    const column = this.random.pick(columns);
    return column && { ...column, rows: `$.${column.parent.pattern.join('.')}` };
  }

  /** A condition on the items of `rows`. Most are lookups by a value from here. */
  private filter(rows) {
    const parts = this.random.times(1, 3, () => {
      const { name, holds } = this.column(undefined, rows);
      if (holds === 'list') return `filled(@.${name})`;
      const operator = holds === 'text' || holds === 'boolean' || this.random.chance(0.75) ? '==' : '<=';
      const sides = [`@.${name}`, this.field(holds) ?? this.literal(holds)];
      return this.random.shuffled(sides).join(` ${operator} `);
    });
    return parts.join(' && ');
  }

  /** `make` gets the way to the rows, a column and a filter. */
  private overRows(holds, make) {
    const column = this.column(holds);
    return column && make(column.rows, column.name, this.filter(column.parent));
  }

  literal(holds) {
    const literals = {
      number: ['0', '1', '2', '2.5', '3', '10'],
      text: ["'red'", "'green'", "'blue'"],
      boolean: ['true', 'false'],
      date: ['today()', "'2027-03-10'"],
      time: ["'10:00:00Z'"],
      list: ["['red', 'green']", "['blue']"],
    };
    return this.random.pick(literals[holds]);
  }

  /** An expression that gives such a value. */
  value(holds, depth = 0) {
    const { random, node } = this;
    const part = (kind) => this.value(kind, depth + 1);
    const forms = {
      ...this.formsOf(holds, part),
      conditional: () => `(${part('boolean')} ? ${part(holds)} : ${part(holds)})`,
      '??': () => this.field(holds)?.replace(/.+/, (path) => `(${path} ?? ${part(holds)})`),
      lookup: () => this.overRows(holds, (rows, name, filter) => `first(${rows}[?${filter}]).${name}`),
      rowBefore: () =>
        node.parent?.place === 'rows' &&
        node.holds === holds &&
        `(key(^) == 0 ? ${part(holds)} : ^^[key(^) - 1].${node.name})`,
    };
    const isPlain = random.chance(holds === 'boolean' ? [0.15, 0.3, 1][depth] : [0.35, 0.8, 1][depth]);
    const made = depth < 2 && !isPlain && forms[random.among(Object.keys(forms))]?.();
    return made || (random.chance(0.85) && this.field(holds)) || this.literal(holds);
  }

  private formsOf(holds, part) {
    const { random } = this;
    const ordered = random.pick(['number', 'number', 'date']);
    const unit = random.pick(['days', 'weeks', 'months', 'years']);
    return {
      number: {
        arithmetic: () => `(${part('number')} ${random.pick('+-*')} ${part('number')})`,
        round: () => `round(${part('number')} / 3, 2)`,
        sum: () => `sum(${part('number')}, ${part('number')})`,
        total: () => this.overRows('number', (rows, name) => `${random.pick(['sum', 'max'])}(${rows}[*].${name})`),
        groupTotal: () => this.overRows('number', (rows, name, filter) => `sum(${rows}[?${filter}].${name})`),
        count: () => this.overRows(undefined, (rows, _, filter) => `len(${rows}[?${filter}])`),
        abs: () => `abs(${part('number')} - ${part('number')})`,
        pow: () => random.pick([`pow(${part('number')}, 2)`, `sqrt(${part('number')})`]),
        diff: () => `diff(${part('date')}, ${part('date')}, '${unit}')`,
        len: () => `len(${part(random.pick(['text', 'list']))})`,
        table: () => `{'red': 1, 'green': 3}[${part('text')}]`,
        context: () => '$context.limit',
      },
      text: {
        upper: () => `${random.pick(['upper', 'lower', 'trim'])}(${part('text')})`,
        concat: () => `concat(${part('text')}, ${random.pick(["''", "' '"])}, ${part('text')})`,
        slice: () => `slice(${part('text')}, 3)`,
        fixed: () => `fixed(${part('number')}, 2)`,
      },
      boolean: {
        compare: () => `(${part(ordered)} ${random.pick(['<', '<=', '>', '>=', '==', '!='])} ${part(ordered)})`,
        word: () => `(${part('text')} ${random.pick(['==', '!='])} ${this.literal('text')})`,
        in: () => `(${part('text')} in ${part('list')})`,
        filled: () => this.field()?.replace(/.+/, (path) => `filled(${path})`),
        not: () => `!(${part('boolean')})`,
        logic: () => `(${part('boolean')} ${random.pick(['&&', '||'])} ${part('boolean')})`,
        any: () => this.overRows(undefined, (rows, _, filter) => `${random.pick(['any', 'all'])}(${rows}, ${filter})`),
      },
      date: {
        plus: () => `plus(${part('date')}, '${random.pick(['P1D', 'P1M', '-P2D', 'P1Y'])}')`,
        plusCount: () => `plus(${part('date')}, ${random.pick([1, 2, -1])}, '${unit}')`,
      },
      time: { plus: () => `plus(${part('time')}, 'PT1H')` },
      list: {
        column: () => this.overRows('text', (rows, name) => `${rows}[*].${name}`),
        split: () => `split(${part('text')}, ' ')`,
      },
    }[holds];
  }
}
