import { phrase } from '../definition/preparation.js';
import { remember } from '../expression/evaluating/remember.js';
import { isConstant, isField, textOf, type Call, type Expression } from '../expression/tree.js';
import type { MessageKey } from '../messages/en.js';
import { Quoted, type Phrase } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import { equalityKinds } from '../values/equality.js';
import { isList } from '../values/json.js';
import { BOOLEAN, NUMBER, PLAIN, TEXT } from '../values/kinds.js';
import type { Maybe } from '../values/read.js';
import { asChoices, asSeen, calledIn, isOffTheClock, unwrap } from './quoting.js';
import { isOrdering, orderMessage, type Reading } from './relations.js';
import { once, readsContext, type Scene } from './Scene.js';

/* Says what a value must be: filled in, within a limit, one of some choices, or text of some form. */

/** The keys for what is wanted, and for what is not. */
export const TEXT_TESTS: Partial<Record<string, MessageKey[]>> = {
  startsWith: ['text.starts', 'text.notStarts'],
  endsWith: ['text.ends', 'text.notEnds'],
  contains: ['text.contains', 'text.notContains'],
};

const saying = (key: MessageKey, target: unknown, field: Place): Phrase | undefined =>
  target ? phrase(key, { target }, field) : undefined;

export function sayState(
  path: Expression,
  isSet: boolean,
  scene: Scene,
  isBox = path.type.kinds === BOOLEAN,
): Phrase | undefined {
  const field = scene.field(path);
  return field && phrase(isBox ? (isSet ? 'checked' : 'unchecked') : isSet ? 'required' : 'forbidden', {}, field);
}

export const itemsOf = (list: Expression, { compiler, place, run }: Scene): Maybe[] | undefined =>
  once(list, 'items', () => remember(list, compiler.scope, compiler.items(list, PLAIN, true)))(place, run);

/** Names a few choices, with the list that they come from. */
export function sayChoices(field: Place, key: MessageKey, list: Expression, scene: Scene): Phrase | undefined {
  const choices = asChoices(itemsOf(list, scene), isList(field.value) ? field.shape.item() : field.shape);
  if (!choices || (readsContext(list) && (choices.items.length === 1 || list.kind === 'list'))) return undefined;
  return saying(key, !scene.moves(field, [list]) && new Quoted(choices, scene.holder(list)), field);
}

/** Where both sides are tidied alike, to copy the other field will do. */
const untidied = (other: Expression, own: Expression): Expression =>
  other.kind === 'call' && own.kind === 'call' && other.name === own.name
    ? untidied(other.operands[0], own.operands[0])
    : other;

/** Says how the value of `field`, or one made from it, must relate to the other side. */
export function sayRelation(
  field: Place,
  { own, relation, other, kinds, gap }: Reading,
  scene: Scene,
  keys: MessageKey[] = ['value.is', 'value.isNot'],
): Phrase | undefined {
  if (relation === 'in') return sayChoices(field, keys[0], other, scene);
  // What is taken already is not for everyone to see.
  if (relation === 'out')
    return isConstant(other) ? sayChoices(field, keys[1], other, scene) : phrase('notInValues', {}, field);
  const value = scene.value(other, isOrdering(relation) || gap ? kinds : equalityKinds(other.type, [own.type]));
  if (isOffTheClock(value)) return undefined;
  if (isOrdering(relation))
    return saying(orderMessage(relation, value, kinds), scene.quote(other, value, relation), field);
  if (relation === 'multiple') return saying('value.multiple', scene.quote(other, value), field);
  if (gap) {
    // The middle is rounded away from the value, which must not seem to be near enough.
    const [width, away] = [
      scene.value(gap, NUMBER) as number,
      Number(scene.value(own, NUMBER)) < Number(value) ? '>' : '<',
    ];
    const target = scene.quote(other, value, width < 0.01 ? undefined : away);
    return phrase('value.near', { gap: scene.quote(gap, width, '<'), target }, field);
  }
  const isEquality = relation === '==' || relation === '!=';
  const at = relation === '==' || relation === 'has' ? 0 : 1;
  const source = isEquality && !scene.isReason && isField(unwrap(own)) && scene.field(untidied(other, own));
  if (source) return saying(at ? 'notEqual' : 'equal', source, field);
  const target = scene.quote(other, asSeen(value, isEquality ? field.shape : field.shape.item()));
  // What a field must not be is what it is now, so here not even a literal is harmless.
  const unstated = target instanceof Quoted ? new Quoted(target.value, target.source) : target;
  return saying(isEquality ? keys[at] : at ? 'text.notContains' : 'text.contains', unstated, field);
}

export function sayCall(call: Call, wanted: boolean, scene: Scene): Phrase | undefined {
  const name = calledIn(call, scene.compiler);
  if (!name) return undefined;
  const [text, ...parts] = call.operands;
  if (name === 'filled') return sayState(scene.isReason ? text : unwrap(text), wanted, scene);
  const field = scene.field(unwrap(text), ...parts);
  if (!field || readsContext(call)) return undefined;
  if (name === 'matches') {
    // A pattern means nothing to most people, but one of the field's examples may fit it.
    const [pattern, examples] = [RegExp(textOf(parts[0]) ?? '', 'u'), field.shape.keyword('examples')];
    const example =
      wanted && isList(examples) && examples.find((each) => typeof each === 'string' && pattern.test(each));
    return saying(example ? 'text.like' : 'text.format', new Quoted(example, undefined, true), field);
  }
  const key = TEXT_TESTS[name]?.[wanted ? 0 : 1];
  return key && saying(key, scene.quote(unwrap(parts[0]), asSeen(scene.value(parts[0], TEXT))), field);
}
