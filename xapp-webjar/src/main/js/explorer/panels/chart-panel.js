import {formatNumber, formatValue, isEmpty, quoteName, readableFields} from '../format.js';
import {t} from '../messages.js';
import {options, route} from '../route.js';
import {APP_PROPS, computed, defineComponent} from '../runtime.js';
import {useLoad} from '../task.js';

const MOST_BARS = 60;
/** Of a dynamic list; the keys past these stand for themselves. */
const MOST_LABELS = 200;
/** The kinds of field that can be grouped by, those with the most telling groups first. */
const GROUP_TYPES = ['Enum', 'Boolean', 'Reference', 'Timestamp', 'Number', 'String'];

/** @typedef {{value: string, label: string, field?: import('../runtime.js').Field}} Choice */

/** @param {import('../runtime.js').Schema} schema @returns {Choice[]} */
function groupings(schema) {
  /** @param {string} name @param {string} label */
  const byDate = (name, label) =>
    ['year', 'month', 'day'].map(unit => ({value: `${name}:${unit}`, label: t(`chart.${unit}`, label)}));
  const fields = GROUP_TYPES.flatMap(type => readableFields(schema).filter(field => field.type === type));
  return [
    ...fields.flatMap(field => field.type === 'Timestamp' ? byDate(quoteName(field.name), field.label)
      : [{value: quoteName(field.name), label: field.label, field}]),
    ...byDate('doc.creationDate', t('chart.created'))
  ];
}

/** @param {import('../runtime.js').Schema} schema @returns {Choice[]} */
function measures(schema) {
  return [{value: 'count', label: t('chart.count')},
    ...readableFields(schema).filter(field => field.type === 'Number').flatMap(field => ['sum', 'avg', 'min', 'max']
      .map(name => ({value: `${name}(${quoteName(field.name)})`, label: t(`chart.${name}`, field.label)})))];
}

/** @param {Record<string, any>[]} rows each a group, then its measure @param {Choice} group */
function toBars(rows, {field}) {
  const bars = rows.map(row => Object.entries(row)).map(([[, key], [, value]]) => ({
    key,
    label: isEmpty(key) ? t('none') : formatValue(field, key),
    text: value === null ? t('none') : formatNumber(value, 2),
    value: Number(value)
  }));
  // Dates and numbers have an order of their own.
  if (field && field.type !== 'Number') {
    bars.sort((a, b) => b.value - a.value);
  }
  const shown = bars.slice(0, MOST_BARS);
  const low = Math.min(0, ...shown.map(bar => bar.value));
  const span = Math.max(0, ...shown.map(bar => bar.value)) - low || 1;
  return shown.map(bar => ({...bar, style: {marginInlineStart: `${100 * (Math.min(bar.value, 0) - low) / span}%`,
    width: `${100 * Math.abs(bar.value) / span}%`}}));
}

export default defineComponent({
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const choices = {groupBy: groupings(props.schema), select: measures(props.schema)};
    const pick = (/** @type {'groupBy' | 'select'} */ key) =>
      choices[key].find(({value}) => value === route[key]) ?? choices[key][0];
    const chosen = computed(() => ({groupBy: pick('groupBy'), select: pick('select')}));
    const chart = useLoad(async () => {
      const {groupBy, select} = chosen.value;
      const rows = await props.app.aggregate(
        {...options('query', 'search'), groupBy: groupBy.value, select: select.value});
      return {bars: toBars(rows, groupBy), groups: rows.length};
    }, {followWrites: true});
    const grouped = computed(() => chosen.value.groupBy.field);
    const labels = useLoad(async () => {
      const field = grouped.value;
      const values = field?.dynamic ? await props.app.getValues(field.name, {limit: MOST_LABELS}) : [];
      return new Map(values.map(({value, label}) => [value, label]));
    });
    const labelOf = (/** @type {{key: string, label: string}} */ bar) => labels.result?.get(bar.key) || bar.label;
    return {choices, chosen, chart, labelOf};
  },
  template: `
    <div class="xapp-card">
      <div class="xapp-grid">
        <div v-for="key in ['select', 'groupBy']" class="xapp-field">
          <label :for="'xapp-' + key">{{ t('chart.' + key) }}</label>
          <select :id="'xapp-' + key" class="form-control" :value="chosen[key].value"
            @change="go({[key]: $event.target.value})">
            <option v-for="{value, label} in choices[key]" :value="value">{{ label }}</option>
          </select>
        </div>
      </div>
      <TaskStatus :task="chart" v-slot="{result}">
        <table v-if="result.bars.length" class="xapp-chart"
          :aria-label="t('chart.title', chosen.select.label, chosen.groupBy.label)">
          <tbody><tr v-for="bar in result.bars">
            <th scope="row" :title="bar.label"><span>{{ labelOf(bar) }}</span></th>
            <td class="xapp-bar"><div :style="bar.style"/></td>
            <td class="xapp-Number">{{ bar.text }}</td>
          </tr></tbody>
        </table>
        <p v-else class="xapp-empty">{{ t('chart.empty') }}</p>
        <p v-if="result.groups > result.bars.length" class="xapp-muted">
          {{ t('chart.cut', result.bars.length, formatNumber(result.groups)) }}</p>
      </TaskStatus>
    </div>`
});
