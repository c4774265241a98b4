const ROUNDS = 31;
const ROUND_MILLISECONDS = 40;
/** A contender slower than this is timed three times only. */
const SLOW_MILLISECONDS = 300;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeOf(run, repeats) {
  const start = performance.now();
  for (let count = 0; count < repeats; count++) run();
  return (performance.now() - start) / repeats;
}

/** Warms a contender up, and finds how many runs fill a round. */
function calibrate(run) {
  let repeats = 1;
  while (timeOf(run, repeats) * repeats < ROUND_MILLISECONDS) repeats *= 2;
  return repeats;
}

/** The median milliseconds of each function. They take turns, so that a busy moment hits them all alike. */
export function race(contenders) {
  const lanes = Object.entries(contenders).map(([name, run]) => ({ name, run, repeats: calibrate(run), times: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, repeats, times } of lanes) {
      if (round >= 3 && times[0] > SLOW_MILLISECONDS) continue;
      times.push(timeOf(run, repeats));
    }
  }
  return Object.fromEntries(lanes.map(({ name, times }) => [name, median(times)]));
}

export function formatTime(milliseconds) {
  const [value, unit] =
    milliseconds >= 1
      ? [milliseconds, 'ms']
      : milliseconds >= 1e-3
        ? [milliseconds * 1e3, 'µs']
        : [milliseconds * 1e6, 'ns'];
  return `${Number(value.toPrecision(3)).toLocaleString('en')} ${unit}`;
}

/** Prints a Markdown table with a row for each contender and a column for each race. */
export function printRaces(title, races) {
  const names = [...new Set(Object.values(races).flatMap(Object.keys))];
  const cells = (name) => Object.values(races).map((times) => (name in times ? formatTime(times[name]) : ''));
  const header = [title, ...Object.keys(races)];
  const rows = [header, header.map(() => '---'), ...names.map((name) => [name, ...cells(name)])];
  console.log(`\n${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}`);
}

export function printRatio(what, ratio, target) {
  console.log(`${what}: ${Number(ratio.toPrecision(3))}×${target ? ` (target: ${target})` : ''}`);
}
