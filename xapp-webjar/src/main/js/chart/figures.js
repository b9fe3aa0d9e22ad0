import {withEmptyPeriods} from './periods.js';
import {describe, split} from './terms.js';

/** Past this, neither the colours nor the columns can be told apart. */
const MOST_SERIES = 50;

/**
 * What a chart shows: a value of each series for each group.
 *
 * @typedef {object} Figures
 * @property {'bar' | 'line' | 'pie'} type
 * @property {string} title
 * @property {string} heading what the groups are of
 * @property {boolean} ordered whether the groups follow each other, as months do
 * @property {string[]} groups
 * @property {{label: string, values: (number | null)[], texts: string[]}[]} series
 *
 * @typedef {Record<string, any>} Row
 */

/** @param {string} message of a chart that cannot be drawn as it was asked for */
function refusal(message) {
  return Object.assign(new Error(message), {code: 'bad_request'});
}

/** @param {Row[]} rows @param {import('./terms.js').Term} term @returns {Map<unknown, string>} each key's label */
function groupsOf(rows, term) {
  return new Map(rows.map(row => [row[term.key], row[`${term.key}:label`] || term.format(row[term.key])]));
}

/**
 * Runs an aggregate, and lays all of its rows out for a chart.
 *
 * @param {import('./terms.js').Source} source
 * @param {{type: Figures['type'], title?: string, groupBy: string} & Record<string, any>} chart with the options of
 *   `aggregate`
 * @returns {Promise<Figures | null>} null if no item matches
 */
export async function loadFigures(source, {type, title, ...options}) {
  const {XApp, app, t} = source;
  const groupCount = split(options.groupBy, ',').length;
  const measureCount = split(options.select || 'count', ',').length;
  if (groupCount < 1 || groupCount > 2 || groupCount === 2 && measureCount > 1) {
    throw refusal(t('chart.tooManyTerms'));
  } else if (type === 'pie' && groupCount + measureCount > 2) {
    throw refusal(t('chart.onePie'));
  }
  const rows = await XApp.builtIn(app).aggregate({...options, labels: true});
  if (!rows.length) {
    return null;
  }
  const keys = Object.keys(rows[0]).filter((key, index, all) => key !== `${all[index - 1]}:label`);
  const terms = await Promise.all(keys.map(key => describe(source, key)));
  const [[group, second], measures] = [terms.slice(0, groupCount), terms.slice(groupCount)];
  if (measures.some(measure => measure.isDate)) {
    throw refusal(t('chart.noDates'));
  } else if (type === 'pie' && rows.some(row => row[measures[0].key] < 0)) {
    throw refusal(t('chart.negativePie'));
  }
  const parts = second ? splitRows(rows, second, measures[0])
    : measures.map(measure => ({label: measure.label, measure, rows}));
  if (parts.length > MOST_SERIES) {
    throw refusal(t('chart.tooManySeries', parts.length, MOST_SERIES));
  }

  let groups = [...groupsOf(rows, group)];
  if (group.period && type !== 'pie' && !options.order) {
    groups = withEmptyPeriods(groups, group.period);
  } else if (!group.ordered && !options.order) {
    const sizes = new Map();
    rows.forEach(row => sizes.set(row[group.key], (sizes.get(row[group.key]) ?? 0) + Number(row[measures[0].key])));
    groups.sort(([a], [b]) => sizes.get(b) - sizes.get(a));
  }
  // A limit may have cut off pairs, whose values are then not known to be 0.
  const isWhole = !options.limit || rows.length < Number(options.limit);
  const by = terms.slice(0, groupCount).map(term => term.label).join(', ');
  return {
    type,
    title: title || t('chart.title', measures.map(measure => measure.label).join(', '), by),
    heading: group.label,
    ordered: group.ordered,
    groups: groups.map(([, label]) => label),
    series: parts.map(({label, measure, rows: own}) => {
      const found = new Map(own.map(row => [row[group.key], row[measure.key]]));
      const values = groups.map(([key]) => found.get(key) ?? (measure.additive && isWhole ? 0 : null));
      return {label, values: values.map(value => value === null ? null : Number(value)),
        texts: values.map(measure.format)};
    })
  };
}

/** @param {Row[]} rows @param {import('./terms.js').Term} term @param {import('./terms.js').Term} measure */
function splitRows(rows, term, measure) {
  const isEmpty = (/** @type {unknown} */ key) => Number(key == null || key === '');
  const parts = new Map([...groupsOf(rows, term)]
    .sort(([a, one], [b, other]) => isEmpty(a) - isEmpty(b)
      || (typeof a === 'number' ? a - Number(b) : one.localeCompare(other, undefined, {numeric: true})))
    .map(([key, label]) => [key, {label, measure, rows: /** @type {Row[]} */ ([])}]));
  rows.forEach(row => parts.get(row[term.key])?.rows.push(row));
  return [...parts.values()];
}
