/* What the keys of an aggregate's rows, such as `sum(hours)` or `due:month`, are called and how their values read. */

/**
 * @typedef {import('../xapp/app.js').Field} Field
 * @typedef {(key: string, ...values: unknown[]) => string} Translate
 * @typedef {object} Source
 * @property {import('../xapp/xapp.js').XApp} XApp
 * @property {import('../xapp/app.js').App} app
 * @property {Translate} t
 *
 * @typedef {object} Term
 * @property {string} key
 * @property {string} label
 * @property {boolean} ordered whether its values have an order of their own, as dates and numbers do
 * @property {string | undefined} period such as `month`
 * @property {boolean} isDate
 * @property {boolean} additive whether no items make 0, rather than no value
 * @property {(value: any) => string} format
 */

const locale = document.documentElement.lang.replaceAll('_', '-') || undefined;
const PERIODS = ['year', 'quarter', 'month', 'week', 'day'];

/** @type {Record<string, string>} the type of each page key that has a text of its own */
const PAGE_KEYS = {'doc.title': 'String', 'doc.creationDate': 'Timestamp', 'doc.date': 'Timestamp'};

/** @param {string} text @param {',' | '.'} mark @returns {string[]} the parts between the marks outside backticks */
export function split(text, mark) {
  return (text.match(new RegExp(`(?:\`[^\`]*\`?|[^\`${mark}])+`, 'g')) ?? []).map(part => part.trim()).filter(Boolean);
}

/** @param {number | string} value a string holds digits beyond 2^53 @param {boolean} [rounded] */
function formatFigure(value, rounded) {
  if (typeof value === 'string') {
    return /^-?\d+$/.test(value) ? BigInt(value).toLocaleString(locale) : value;
  }
  // Two decimals would make a small value 0.
  const digits = !rounded ? {maximumSignificantDigits: 21}
    : Math.abs(value) < 1 ? {maximumSignificantDigits: 3} : {maximumFractionDigits: 2};
  return value.toLocaleString(locale, {useGrouping: Math.abs(value) >= 10000, ...digits});
}

/** @param {Source} source @param {string} path @returns {Promise<Field>} with the labels of all its steps */
async function findField(source, path) {
  const {XApp, app, t} = source;
  const schema = await XApp.builtIn(app).getSchema();
  const named = (/** @type {string} */ name) => new Map(Object.entries(schema))
    .get(name.replace(/^`(.*)`$/s, (_, inner) => inner.replaceAll('``', '`')));
  const [first, ...rest] = split(path, '.');
  const step = named(first);
  const own = named(path) ?? (Object.hasOwn(PAGE_KEYS, path) && {type: PAGE_KEYS[path], label: t(`chart.${path}`)});
  if (own || !step) {
    return own || {type: 'String', label: path};
  }
  const unknown = {type: 'String', label: rest.join('.')};
  // A path may lead into an app that the reader may not view; its values are then empty.
  const last = await findField({...source, app: XApp.getApp(step.app ?? '@pages')}, rest.join('.')).catch(error => {
    if (![401, 403, 404].includes(error.status)) {
      throw error;
    }
    return unknown;
  });
  return {...last, label: `${step.label} \u203a ${last.label}`};
}

/** @param {Source} source @param {string} key @returns {Promise<Term>} */
export async function describe(source, key) {
  const {t} = source;
  const [, measure, argument] = key === 'count' ? [key, key] : /^(\w+)\s*\((.*)\)$/s.exec(key) ?? [key, '', key];
  const [, path, suffix] = /^(.*?)(?::(year|quarter|month|week|day|label|position))?$/s.exec(argument ?? '') ?? [];
  const field = path ? await findField(source, path.trim()) : {type: 'Number', label: ''};
  const period = PERIODS.find(each => each === suffix);
  const name = period ? t(`chart.${period}`, field.label) : field.label;
  const counts = measure.startsWith('count');
  const isDate = field.type === 'Timestamp' && !suffix && !counts;
  return {
    key,
    label: key === 'count' ? t('chart.count') : measure === 'count' ? key
      : measure ? t(`chart.${measure}`, name) : name,
    ordered: suffix ? suffix !== 'label' : ['Number', 'Timestamp'].includes(field.type),
    period,
    isDate,
    additive: counts || measure === 'sum',
    format(value) {
      if (value == null || value === '') {
        return t('chart.none');
      } else if (typeof value === 'boolean') {
        return t(value ? 'chart.yes' : 'chart.no');
      } else if (isDate) {
        return new Date(value).toLocaleString(locale,
          field.day ? {dateStyle: 'medium', timeZone: field.timeZone} : {dateStyle: 'medium', timeStyle: 'short'});
      }
      return typeof value === 'number' || measure ? formatFigure(value, measure === 'avg') : value;
    }
  };
}
