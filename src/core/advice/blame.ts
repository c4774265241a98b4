import { compileField, compileOtherFields } from '../definition/fields.js';
import type { RuleSite } from '../definition/preparation.js';
import type { Compiler } from '../expression/evaluating/Compiler.js';
import { Operand } from '../expression/evaluating/Operand.js';
import { allPaths, isConstant, isField, isInData, type Expression, type Ordering } from '../expression/tree.js';
import type { BasicKey } from '../messages/en.js';
import { aside } from '../run/aside.js';
import type { Params, Phrase, Quoted } from '../run/labels.js';
import { DATA_KEY, isSamePlace, type Place } from '../run/Place.js';
import { Finding, type Evaluate, type Tell } from '../run/Run.js';
import { sayChoices } from './demands.js';
import { explain } from './explain.js';
import { compileQuoting, isOffTheClock } from './quoting.js';
import { compileReach } from './reach.js';
import { isOrdering, orderMessage, readingsOf, type Reading } from './relations.js';
import { Scene } from './Scene.js';

/* Reports a condition that is false: with a message that every catalogue has, and advice where there is better to say. */

/** What is wrong with the value at `subject`, which fails a rule that sits at `place`. */
type Blame = Tell<Finding>;

/** Reports what `blame` finds, or the plainest message once there is no work left for a better one. */
function reporting(blame: Blame): Tell<void> {
  const find = aside(blame);
  return (subject, place, run) => run.add(find(subject, place, run) ?? new Finding(subject, 'invalid'));
}

/** @param perItem Whether the subject is a list whose items were looked up. */
function compileMembership(isMember: boolean, list: Expression, perItem: boolean, compiler: Compiler): Blame {
  const findFields = compileOtherFields([list], compiler);
  const [named, unnamed]: [BasicKey, BasicKey] = perItem
    ? [isMember ? 'allInList' : 'noneInList', 'allInValues']
    : [isMember ? 'inList' : 'notInList', isMember ? 'inValues' : 'notInValues'];
  const key = perItem ? (isMember ? 'value.only' : 'text.notContains') : isMember ? 'value.is' : 'value.isNot';
  return (subject, place, run) => {
    const fields = findFields(subject, place, run);
    const params: Params = typeof subject.value === 'object' ? {} : { value: subject.value };
    const scene = new Scene(explain, compiler, subject, place, run);
    const advice = isMember || isConstant(list) ? sayChoices(subject, key, list, scene) : undefined;
    return fields.length === 1 && list.kind !== 'list' && (list.kind !== 'path' || isInData(list))
      ? new Finding(subject, named, { ...params, target: fields[0] }, advice)
      : new Finding(subject, unnamed, params, advice);
  };
}

/** Reports that the subject is not in a list, or is in it. */
export const blameMembership = (...membership: Parameters<typeof compileMembership>): Tell<void> =>
  reporting(compileMembership(...membership));

/** One comparison, with the reported field as one of its sides, gets that comparison's message. */
export function compileBlaming(
  condition: Expression,
  findSubject: Evaluate<Place>,
  { compiler, landing }: RuleSite,
): Evaluate<void> {
  const advise: Tell = (subject, place, run) =>
    (explain(condition, true, new Scene(explain, compiler, subject, place, run)) ?? undefined) as Phrase | undefined;

  /** Names the other fields that a part reads, as `message` or, if there are none, says `otherwise`. */
  function blameFields(part: Expression, message: BasicKey, otherwise: BasicKey): Blame {
    const findFields = compileOtherFields([part], compiler);
    return (subject, place, run) => {
      const fields = findFields(subject, place, run);
      return new Finding(subject, fields.length > 0 ? message : otherwise, { fields }, advise(subject, place, run));
    };
  }
  const vaguely = blameFields(condition, 'misfit', 'invalid');

  /** The commonest failure, which may be that of every row, goes without the walk. */
  function blameOrder(relation: Ordering, { other, kinds }: Reading): Blame {
    const operand = new Operand(other, kinds, compiler);
    const quoting = compileQuoting(other, compiler);
    const reads = isField(other) && allPaths(other).length === 1 ? undefined : compileReach(other, compiler);
    return (subject, place, run) => {
      const limit = operand.read(place, run);
      const target = quoting(limit, place, run, relation);
      const params = { target, limit, value: subject.value };
      const isMoving = reads ? reads(subject, place, run) : isSamePlace((target as Quoted).source, subject);
      const plain = (isMoving || isOffTheClock(limit)) && vaguely(subject, place, run);
      return plain
        ? new Finding(subject, plain.message, { ...plain.params, ...params })
        : new Finding(subject, orderMessage(relation, limit), params);
    };
  }

  function blameEquality(isEqual: boolean, other: Expression): Blame {
    const locate = isInData(other) && compileField(other, compiler);
    const plainly = blameFields(other, 'equalComputed', 'equalValue');
    return (subject, place, run) => {
      const target = locate && locate(place, run);
      if (target && target.source === DATA_KEY && !isSamePlace(target, subject))
        return new Finding(subject, isEqual ? 'equal' : 'notEqual', { target });
      const finding = plainly(subject, place, run);
      const { advice } = finding;
      // To be filled in or checked is a message that every catalogue has.
      if (other.kind === 'literal' && advice && !advice.params.target) return new Finding(subject, advice.key);
      return isEqual ? finding : new Finding(subject, 'notEqualValue', {}, advice);
    };
  }

  const sides = (condition.kind === 'comparison' ? readingsOf(condition) : []).flatMap((reading) => {
    const { own, relation, other } = reading;
    if (!isField(own) || relation === 'has') return [];
    const blame = isOrdering(relation)
      ? blameOrder(relation, reading)
      : relation === 'in'
        ? compileMembership(true, other, false, compiler)
        : blameEquality(relation === '==', other);
    return { locate: compiler.locate(own), blame };
  });

  const blameSubject: Blame = (subject, place, run) => {
    for (const { locate, blame } of sides)
      if (isSamePlace(locate(place, run), subject)) return blame(subject, place, run);
    return vaguely(subject, place, run);
  };

  const report = reporting((_, place, run) => {
    const subject = findSubject(place, run);
    const finding = blameSubject(subject, place, run);
    // What is true of one field would be wrong advice on another, to which `at` moves it.
    const reader = landing?.(place, run).at(-1);
    if (!reader) return finding;
    return new Finding(
      subject,
      finding.message,
      finding.params,
      advise(reader, place, run) ?? advise(subject, place, run),
    );
  });
  return (place, run) => report(place, place, run);
}
