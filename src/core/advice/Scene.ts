import { compileField } from '../definition/fields.js';
import { phrase } from '../definition/preparation.js';
import type { Compiler } from '../expression/evaluating/Compiler.js';
import { allPaths, isField, isInData, type Anchor, type Expression, type PathExpression } from '../expression/tree.js';
import { Column, Quoted, type Either, type Phrase } from '../run/labels.js';
import { DATA_KEY, Place, placeAt } from '../run/Place.js';
import { patternsOf, type Read } from '../run/Read.js';
import type { Run } from '../run/Run.js';
import { isBlank } from '../values/json.js';
import type { Kinds } from '../values/kinds.js';
import { entryOf } from '../values/lists.js';
import type { Maybe, Truth } from '../values/read.js';
import { compileQuoting } from './quoting.js';
import { compileReach, isPlain } from './reach.js';

/** A condition is put as what `must` be done, as an alternative to `either`, as a reason `when`, or of rows `where`. */
export type Mood = 'must' | 'either' | 'when' | 'where';

/** What is said of a condition: `null` where nothing needs saying, and `undefined` where nothing true can be said. */
export type Said = Phrase | Phrase[] | Either | null | undefined;

/** The key of a row that stands for them all. */
export const ANY_ROW = -1;

const made = new WeakMap<Expression, Map<unknown, unknown>>();

/** What is made of a part of a rule for some purpose. Most rules never fail, so it is made only when first needed. */
export function once<Made>(part: Expression, purpose: unknown, make: () => Made): Made {
  let byPurpose = made.get(part);
  if (!byPurpose) made.set(part, (byPurpose = new Map<unknown, unknown>()));
  return entryOf(byPurpose, purpose, make) as Made;
}

/** Where the paths in a part start. */
export const anchorsIn = (part: Expression): Anchor[] =>
  once(part, 'anchors', () => allPaths(part).map(({ anchor }) => anchor));

/** To name the one value that the application expects, such as a code, would give it away. */
export const readsContext = (part: Expression): boolean => anchorsIn(part).includes('context');

/** A rule at one `place` in the data, whose message will be read at `subject`. Tells what the rule's parts come to there. */
export class Scene {
  readonly isReason: boolean;

  constructor(
    /** The walk, for the parts that have conditions in them. */
    private readonly explain: (condition: Expression, wanted: boolean, scene: Scene) => Said,
    readonly compiler: Compiler,
    readonly subject: Place,
    readonly place: Place,
    readonly run: Run,
    readonly mood: Mood = 'must',
  ) {
    this.isReason = mood === 'when' || mood === 'where';
  }

  in(mood: Mood): Scene {
    return new Scene(this.explain, this.compiler, this.subject, this.place, this.run, mood);
  }

  /** Says which rows a path keeps: `null` if it has no filter. */
  filterOf({ steps }: PathExpression): Said {
    const [filter, ...others] = steps.filter((step) => step.kind === 'filter');
    if (!filter) return null;
    return (others.length === 0 && this.explain(filter.condition, true, this.in('where'))) || undefined;
  }

  holds(part: Expression): Truth {
    return once(part, 'truth', () => this.compiler.condition(part))(this.place, this.run);
  }

  value(part: Expression, kinds: Kinds): Maybe {
    return once(part, kinds, () => this.compiler.value(part, kinds))(this.place, this.run);
  }

  reads(part: Expression, field: Place): boolean {
    return once(part, 'reach', () => compileReach(part, this.compiler))(field, this.place, this.run);
  }

  /** The field that a path names or, past a wildcard, the list that it goes through. */
  holder(part: Expression): Place | undefined {
    if (!isInData(part)) return undefined;
    if (this.mood === 'where' && part.anchor === 'item') return this.column(part);
    const field = once(part, 'field', () => compileField(part, this.compiler))(this.place, this.run);
    return field.source === DATA_KEY ? field : undefined;
  }

  /** The one field that a path names, unless to change it would move one of the `limits` that it is held against. */
  field(part: Expression, ...limits: Expression[]): Place | undefined {
    const field = isField(part) ? this.holder(part) : undefined;
    return field && !this.moves(field, limits) ? field : undefined;
  }

  moves(field: Place, limits: Expression[]): boolean {
    return !this.isReason && isPlain(field) && limits.some((limit) => this.reads(limit, field));
  }

  /** A place without a value, for what a path finds in any row. */
  column({ read, shapes }: PathExpression): Place {
    const path = patternsOf(read as Read, this.place.path)[0].map((key) => key ?? ANY_ROW);
    const { parent, key } = placeAt(this.run.root.shape, path);
    return new Place(undefined, shapes[shapes.length - 1], parent, key);
  }

  name(field: Place): Place | Column | Phrase {
    return field.key === ANY_ROW ? phrase('when.value') : field.path.includes(ANY_ROW) ? new Column(field) : field;
  }

  /** The value of a part, as a message names it. A reason gives a field's name or else the value, but never both. */
  quote(part: Expression, value: unknown, relation?: string): unknown {
    const source = this.isReason && this.field(part);
    if (source && (this.mood === 'when' || this.name(source) !== source)) return this.name(source);
    if (isBlank(value)) return undefined;
    if (this.isReason) return new Quoted(value);
    return once(part, 'quote', () => compileQuoting(part, this.compiler))(value, this.place, this.run, relation);
  }
}
