import {drawChart, loadLibrary} from '../../chart/draw.js';
import {loadFigures} from '../../chart/figures.js';
import {split} from '../../chart/terms.js';
import {quoteName, readableFields} from '../format.js';
import {t} from '../messages.js';
import {go, options, route} from '../route.js';
import {APP_PROPS, XApp, computed, defineComponent, host, ref, watchEffect} from '../runtime.js';
import {useLoad} from '../task.js';

/** The kinds of field that can be grouped by, those with the most telling groups first. */
const GROUP_TYPES = ['Enum', 'Boolean', 'Reference', 'Timestamp', 'Number', 'String'];
const TYPES = /** @type {const} */ (['bar', 'line', 'pie']);

/** @typedef {{value: string, label: string}} Choice */

/** @param {import('../runtime.js').Schema} schema @returns {Choice[]} */
function groupings(schema) {
  /** @param {string} name @param {string} label */
  const byDate = (name, label) => ['year', 'quarter', 'month', 'week', 'day']
    .map(unit => ({value: `${name}:${unit}`, label: t(`chart.${unit}`, label)}));
  const fields = GROUP_TYPES.flatMap(type => readableFields(schema).filter(field => field.type === type));
  return [
    ...fields.flatMap(field => field.type === 'Timestamp' ? byDate(quoteName(field.name), field.label)
      : [{value: quoteName(field.name), label: field.label}]),
    ...byDate('doc.creationDate', t('chart.doc.creationDate'))
  ];
}

/** @param {import('../runtime.js').Schema} schema @returns {Choice[]} */
function measures(schema) {
  return [{value: 'count', label: t('chart.count')},
    ...readableFields(schema).filter(field => field.type === 'Number').flatMap(field => ['sum', 'avg', 'min', 'max']
      .map(name => ({value: `${name}(${quoteName(field.name)})`, label: t(`chart.${name}`, field.label)})))];
}

/** @param {Choice[]} choices @param {string | undefined} value @returns {string} it, or else the first choice */
function pick(choices, value) {
  return (choices.find(choice => choice.value === value) ?? choices[0]).value;
}

export default defineComponent({
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const groups = groupings(props.schema);
    // The route's groupBy holds the group, then the series.
    const controls = computed(() => {
      const [first, second] = split(route.groupBy, ',');
      const control = (/** @type {Choice[]} */ choices, /** @type {string} */ value) =>
        ({choices, value: pick(choices, value)});
      const groupBy = control(groups, first);
      const others = route.type === 'pie' ? [] : groups.filter(({value}) => value !== groupBy.value);
      return {
        select: control(measures(props.schema), route.select),
        groupBy,
        series: control([{value: '', label: t('chart.noSeries')}, ...others], second),
        type: control(TYPES.map(value => ({value, label: t(`chart.${value}`)})), route.type)
      };
    });
    const chosen = (changes = {}) => {
      /** @type {Record<string, any>} */
      const {select, groupBy, series, type} =
        {...Object.fromEntries(Object.entries(controls.value).map(([key, {value}]) => [key, value])), ...changes};
      return {select, type, groupBy: [groupBy, series].filter(Boolean).join(',')};
    };
    const choose = (/** @type {string} */ key, /** @type {string} */ value) => go(chosen({[key]: value}));

    const chart = useLoad(async () => {
      const [figures, Chart] = await Promise.all([
        loadFigures({XApp, app: props.app, t}, {...options('query', 'search'), ...chosen()}),
        loadLibrary(host.chart ?? '')]);
      return {figures, Chart};
    }, {followWrites: true});
    const container = ref();
    watchEffect(onCleanup => {
      const {figures, Chart} = chart.result ?? {};
      if (container.value && figures && Chart) {
        onCleanup(drawChart(container.value, figures, {Chart, t, tableOpen: true}));
      }
    }, {flush: 'post'});
    return {controls, choose, chart, container};
  },
  template: `
    <div class="xapp-card">
      <div class="xapp-grid">
        <div v-for="({choices, value}, key) in controls" class="xapp-field">
          <label :for="'xapp-' + key">{{ t('chart.' + key) }}</label>
          <select :id="'xapp-' + key" class="form-control" :value="value" :disabled="choices.length < 2"
            @change="choose(key, $event.target.value)">
            <option v-for="choice in choices" :key="choice.value" :value="choice.value">{{ choice.label }}</option>
          </select>
        </div>
      </div>
      <TaskStatus :task="chart" v-slot="{result}">
        <div v-if="result.figures" ref="container"/>
        <p v-else class="xapp-empty">{{ t('chart.empty') }}</p>
      </TaskStatus>
    </div>`
});
