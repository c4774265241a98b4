const date = { type: 'string', format: 'date' };

export const tableSchema = ({ list, end, person } = {}) => ({
  type: 'object',
  properties: {
    people: { type: 'array', title: 'People', items: { type: 'integer' } },
    rows: {
      type: 'array',
      ...list,
      items: {
        type: 'object',
        properties: {
          id: { type: 'integer' },
          start: date,
          end: { ...date, ...end },
          person: { type: 'integer', ...person },
        },
      },
    },
  },
});

export const namedRules = tableSchema({
  list: { constraints: { uniqueBy: 'id' } },
  end: { constraints: { subsequentTo: 'start' } },
  person: { constraints: { inArray: '#/people' } },
});

const dayText = (day) => new Date(Date.UTC(2027, 0, 1 + day)).toISOString().slice(0, 10);

/** Rows that each end `nights` after they start, and name one of a thousand people. */
export function tableData(length, nights = 3) {
  const people = Array.from({ length: 1000 }, (_, at) => 5000 + at * 3);
  const rows = Array.from({ length }, (_, at) => ({
    // Scrambled, so that nobody gains from ids in order.
    id: (at * 7919) % length,
    start: dayText(at % 700),
    end: dayText((at % 700) + nights),
    person: people[(at * 7) % people.length],
  }));
  return JSON.parse(JSON.stringify({ people, rows }));
}

export const PLANTED = ['rows.3.end', 'rows.5.person', 'rows.8.id'];

export function plantedData() {
  const data = tableData(10);
  data.rows[3].end = data.rows[3].start;
  data.rows[5].person = 1;
  data.rows[8].id = data.rows[2].id;
  return data;
}

/** The hand-written contenders check a date's shape, though not that the day exists. */
export const isDate = (text) => typeof text === 'string' && /^\d{4}-\d\d-\d\d$/.test(text);

export function checkByHand({ people, rows }, report) {
  const known = new Set(people);
  const ids = new Set();
  for (let at = 0; at < rows.length; at++) {
    const { id, start, end, person } = rows[at];
    if (!isDate(start)) report(at, 'start', 'must be a date');
    else if (!isDate(end) || end <= start) report(at, 'end', 'must be later');
    if (!known.has(person)) report(at, 'person', 'is not known');
    if (ids.has(id)) report(at, 'id', 'is already used');
    else ids.add(id);
  }
}
