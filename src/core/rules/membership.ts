import { blameMembership } from '../advice/blame.js';
import { defineRule, type Rule } from '../definition/defineRule.js';
import { lazily, type Reference } from '../definition/preparation.js';
import { compileMembers, type Members } from '../expression/evaluating/comparisons.js';
import { remember } from '../expression/evaluating/remember.js';
import { eachEntry, readPlace } from '../expression/evaluating/steps.js';
import { isSingular } from '../expression/tree.js';
import { quote } from '../problems/spelling.js';
import type { Choice } from '../run/Guidance.js';
import type { Place } from '../run/Place.js';
import type { Evaluate, Run } from '../run/Run.js';
import { equalityKinds } from '../values/equality.js';
import { isBlank, isList } from '../values/json.js';
import { ANY, LIST, PLAIN, unionOf } from '../values/kinds.js';
import { flatMap } from '../values/lists.js';
import { outward } from '../values/read.js';

/** Lists the values of the target, for a dropdown. */
function compileChoices({ expression, compiler }: Reference): Evaluate<Choice[]> {
  if (expression.kind !== 'path') {
    const items = compiler.items(expression, PLAIN);
    return remember(expression, compiler.scope, (place, run) =>
      flatMap(items(place, run) ?? [], (value) => (isBlank(value) ? [] : [{ value: outward(value) }])),
    );
  }
  const walk = compiler.walk(expression);
  return remember(expression, compiler.scope, (place, run) => {
    const choices: Choice[] = [];
    const add = (source: Place): void => {
      if (!isBlank(source.value)) choices.push({ value: source.value, source });
    };
    walk(place, run, isSingular(expression) ? (list) => eachEntry(list, run, add) : add);
    return choices;
  });
}

function membershipRule(type: string, wanted: boolean): Rule {
  return defineRule({
    type,
    family: 'field',
    options: { target: 'listReference' },
    params: ['target', 'value'],
    prepare({ target }, site) {
      const { self, compiler } = site;
      const list = target.expression;
      const listed = list.type.item();
      const declaresLists = listed.kinds !== ANY && (listed.kinds & LIST) !== 0;
      const mayBeJudgedByItem = (self.type.kinds & LIST) !== 0 && !declaresLists;
      let member = self.type;
      if (mayBeJudgedByItem)
        member = self.type.kinds === LIST ? self.type.item() : unionOf([self.type, self.type.item()]);
      target.checker.requireMembership(member, list, quote(type));

      const readMembers = compileMembers({ origin: 'field', type: member }, list, compiler);
      const kinds = equalityKinds(self.type, [listed]);
      const itemKinds = equalityKinds(self.type.item(), [listed]);
      const [blame, blameItems] = [false, true].map((perItem) =>
        lazily(() => blameMembership(wanted, list, perItem, compiler)),
      );
      const listChoices = lazily(() => compileChoices(target));

      function checkItems(place: Place, members: Members, run: Run): void {
        let misfits = 0;
        eachEntry(place, run, (entry) => {
          const item = readPlace(entry, itemKinds, run) ?? null;
          if (item !== null && members.has(item) === !wanted) misfits++;
        });
        if (misfits > 0) blameItems(place, place, run);
      }

      return {
        check(place, run) {
          const value = readPlace(place, kinds, run);
          if (value === null) return;
          const members = readMembers(place, run);
          if (value === undefined || members === undefined) return;
          if (!mayBeJudgedByItem || !isList(value) || members.holdsLists) {
            if (members.has(value) === !wanted) blame(place, place, run);
          } else {
            checkItems(place, members, run);
          }
        },
        guide(place, run, tell) {
          if (wanted) tell(place, { choices: () => run.quietly(() => listChoices(place, run)) });
        },
      };
    },
  });
}

export const membershipRules = [membershipRule('inArray', true), membershipRule('notInArray', false)];
