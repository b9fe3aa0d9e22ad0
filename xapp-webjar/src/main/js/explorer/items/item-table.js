import {select, selection} from '../bulk/selection.js';
import {term} from '../filter/conditions.js';
import {useSteadyFocus} from '../focus.js';
import {formatValue, isEmpty} from '../format.js';
import {go, options, paging, route} from '../route.js';
import {APP_PROPS, computed, defineComponent, host, watch} from '../runtime.js';
import {useLoad} from '../task.js';
import {tableColumns} from './columns.js';
import TablePager from './table-pager.js';

/** A cell shows one line, so the rest of a long text need not reach the page. */
const CELL_LENGTH = 300;

/** @typedef {import('./columns.js').Column} Column */

/** @param {import('../runtime.js').Item} item @param {Column} column @returns {string[]} */
function cell(item, column) {
  const value = column.isPage ? item.doc[column.name.slice('doc.'.length)] : item.get(column.name);
  const labels = column.type === 'Reference' ? [item.doc.labels?.[column.name]].flat() : [];
  return (isEmpty(value) ? [] : [value].flat())
    .map((key, index) => (labels[index] || formatValue(column, key)).slice(0, CELL_LENGTH));
}

/** @param {Column} column @returns {string} what sorts it as it reads */
const sortKey = column => term(column) + (column.type === 'Reference' || column.labels ? ':label' : '');

/** @param {Column} column */
function direction(column) {
  const [, key, descending] = /^(.*?)( desc)?$/s.exec(route.order) ?? [];
  return key !== sortKey(column) && key !== term(column) ? null : descending ? 'descending' : 'ascending';
}

/** @param {Column} column */
function sort(column) {
  const next = {none: sortKey(column), ascending: `${sortKey(column)} desc`, descending: ''};
  go({page: '', order: next[direction(column) ?? 'none']});
}

/** Nobody can be told whether there are items that they may not see, so only an administrator hears of none. */
function whyEmpty() {
  if (paging().page > 1) {
    return 'table.past';
  }
  return route.query || route.search ? 'table.noMatch' : host.admin === 'true' ? 'table.empty' : 'table.noneVisible';
}

export default defineComponent({
  components: {TablePager},
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const columns = computed(() => tableColumns(props.schema));
    const items = useLoad(async () => {
      const {limit, offset} = paging();
      const labels = columns.value.some(({type}) => type === 'Reference');
      const listing = {...options('query', 'search', 'order'), limit, offset};
      return props.app.getItems({...listing, labels}).catch(error => {
        if (!labels || !['bad_request', 'internal'].includes(error.code)) {
          throw error;
        }
        // A list whose own query is broken has no labels; then the keys will do.
        return props.app.getItems(listing);
      });
    }, {followWrites: true});
    const ticked = computed(() => items.result?.filter(({id}) => selection.has(String(id))).length ?? 0);

    const element = useSteadyFocus(() => items.result);
    // Another filter, order or size also turns the page, but the user is then still at work on it.
    watch([() => route.page, () => [route.query, route.search, route.order, route.size].join()], (now, before) => {
      if (now[1] === before[1]) {
        element.value?.focus({preventScroll: true});
        element.value?.scrollIntoView({block: 'start'});
      }
    });
    return {columns, items, ticked, element, selection, select, cell, direction, sort, whyEmpty};
  },
  template: `
    <div ref="element" class="xapp-listing" tabindex="-1">
      <TaskStatus :task="items" v-slot="{result}">
        <div v-if="result.length" class="xapp-scroll" tabindex="0" role="region" :aria-label="t('tab.items')">
          <table class="xapp-table xapp-items">
            <thead><tr>
              <td class="xapp-tick"><input type="checkbox" :aria-label="t('table.selectPage')"
                :checked="ticked === result.length" :indeterminate="ticked > 0 && ticked < result.length"
                @change="select(result, $event.target.checked)"></td>
              <th scope="col">{{ t('item.id') }}</th>
              <th v-for="column in columns" scope="col" :class="'xapp-' + column.type" :aria-sort="direction(column)">
                <span v-if="column.multiple">{{ column.label }}</span>
                <button v-else type="button" @click="sort(column)">{{ column.label }}</button>
              </th>
            </tr></thead>
            <tbody><tr v-for="item in result" :key="item.id">
              <td class="xapp-tick"><input type="checkbox" :aria-label="t('table.select', item.id)"
                :checked="selection.has(item.id)" @change="select([item], $event.target.checked)"></td>
              <th scope="row"><a :href="href({item: item.id})" :title="item.id">{{ item.id }}</a></th>
              <td v-for="column in columns" :data-column="column.name"
                :class="['xapp-' + column.type, {'xapp-muted': column.name === 'doc.date'}]">
                <span v-for="text in cell(item, column)" :title="text"
                  :class="{'xapp-chip': column.type === 'Enum' || column.multiple}">{{ text }}</span>
              </td>
            </tr></tbody>
          </table>
        </div>
        <p v-else class="xapp-empty">{{ t(whyEmpty()) }}
          <a v-if="!host.user" :href="signInUrl()">{{ t('signInForMore') }}</a></p>
      </TaskStatus>
      <a v-if="items.error && route.order" :href="href({order: ''})">{{ t('table.unsort') }}</a>
      <TablePager :app="app" :total="total" :has-more="!items.busy && !!items.result?.next"/>
    </div>`
});
