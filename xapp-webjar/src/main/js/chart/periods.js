const DAY_MS = 24 * 60 * 60 * 1000;

/** A stray date, such as one in the year 9999, must not squeeze the others into a corner. */
const MOST_ADDED = 1000;

/** @param {number} number @param {number} [length] */
const pad = (number, length = 2) => String(number).padStart(length, '0');

/** @param {number} year @returns {number} 53 if it starts or ends on a Thursday, by ISO 8601 */
const weeksIn = year => ['01-01', '12-31'].some(day => new Date(`${pad(year, 4)}-${day}`).getUTCDay() === 4) ? 53 : 52;

/** @param {string} mark @param {number} digits @param {(year: number) => number} countIn */
const withinYear = (mark, digits, countIn) => (/** @type {string} */ key) => {
  const [year, number] = key.split(mark).map(Number);
  return number < countIn(year) ? pad(year, 4) + mark + pad(number + 1, digits)
    : pad(year + 1, 4) + mark + pad(1, digits);
};

/** @type {Record<string, (key: any) => string | number>} */
const NEXT = {
  year: year => year + 1,
  quarter: withinYear('-Q', 1, () => 4),
  month: withinYear('-', 2, () => 12),
  week: withinYear('-W', 2, weeksIn),
  day: day => new Date(Date.parse(day) + DAY_MS).toISOString().slice(0, 10)
};

/**
 * Adds the periods that have no item, across which a line would otherwise run as if they were like their neighbours.
 *
 * @param {[any, string][]} groups keys and labels, in the order of time
 * @param {string} period such as `month`
 * @returns {[any, string][]}
 */
export function withEmptyPeriods(groups, period) {
  /** @type {[any, string][]} */
  const all = [];
  for (const group of groups) {
    const last = all.at(-1);
    for (let key = last && NEXT[period](last[0]); key && group[0] && key !== group[0]; key = NEXT[period](key)) {
      if (all.push([key, String(key)]) > groups.length + MOST_ADDED) {
        return groups;
      }
    }
    all.push(group);
  }
  return all;
}
