import {useSteadyFocus} from '../focus.js';
import {formatValue, isEmpty, quoteName, readableFields} from '../format.js';
import {t} from '../messages.js';
import {go, options, paging, route} from '../route.js';
import {APP_PROPS, computed, defineComponent} from '../runtime.js';
import {useLoad} from '../task.js';

/** A cell shows one line, so the rest of a long text need not reach the page. */
const CELL_LENGTH = 300;

/** @typedef {import('../runtime.js').Field & {name: string}} Column */

/** @param {import('../runtime.js').Item} item @param {Column} column @returns {string[]} */
function cell(item, column) {
  const value = column.isPage ? item.doc.date : item.get(column.name);
  const keys = isEmpty(value) ? [] : [value].flat();
  const targets = [item.expanded?.[column.name] ?? []].flat();
  // Targets that are missing or forbidden are left out, and then only the keys tell which is which.
  return keys.map((key, index) => (targets.length === keys.length && targets[index]?.doc.title
    || formatValue(column, key)).slice(0, CELL_LENGTH));
}

export default defineComponent({
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const fields = readableFields(props.schema);
    let expand = fields.filter(field => field.app).map(field => field.name);
    /** @type {Column[]} */
    const columns = [...fields, {name: 'doc.date', type: 'Timestamp', label: t('table.modified'), isPage: true}];
    const pages = computed(paging);
    const items = useLoad(async () => {
      const listing = {...options('query', 'search', 'order'), limit: paging().limit, offset: paging().offset};
      return props.app.getItems(expand.length ? {...listing, expand} : listing).catch(async error => {
        if (!expand.length || error.code !== 'bad_request') {
          throw error;
        }
        // Some lists cannot be followed to their targets; then their keys will do.
        const plain = await props.app.getItems(listing);
        expand = [];
        return plain;
      });
    }, {followWrites: true});
    const lastPage = computed(() => Math.max(1, Math.ceil((props.total ?? 0) / pages.value.limit)));

    const key = (/** @type {Column} */ column) => column.isPage ? column.name : quoteName(column.name);
    /** @param {Column} column */
    const direction = column =>
      route.order === key(column) ? 'ascending' : route.order === `${key(column)} desc` ? 'descending' : null;
    /** @param {Column} column */
    const sort = column => go({page: '',
      order: {ascending: `${key(column)} desc`, descending: '', none: key(column)}[direction(column) ?? 'none']});
    return {columns, items, pages, lastPage, cell, direction, sort, element: useSteadyFocus(() => items.result)};
  },
  template: `
    <div ref="element" tabindex="-1">
      <TaskStatus :task="items" v-slot="{result}">
        <div v-if="result.length" class="xapp-scroll" tabindex="0" role="region" :aria-label="t('tab.items')">
          <table class="xapp-table xapp-items">
            <thead><tr>
              <th scope="col">{{ t('item.id') }}</th>
              <th v-for="column in columns" scope="col" :class="'xapp-' + column.type" :aria-sort="direction(column)">
                <span v-if="column.multiple">{{ column.label }}</span>
                <button v-else type="button" @click="sort(column)">{{ column.label }}</button>
              </th>
            </tr></thead>
            <tbody><tr v-for="item in result" :key="item.id">
              <th scope="row"><a :href="href({item: item.id})" :title="item.id">{{ item.id }}</a></th>
              <td v-for="column in columns" :class="['xapp-' + column.type, {'xapp-muted': column.isPage}]">
                <span v-for="text in cell(item, column)" :title="text"
                  :class="{'xapp-chip': column.type === 'Enum' || column.multiple}">{{ text }}</span>
              </td>
            </tr></tbody>
          </table>
        </div>
        <p v-else class="xapp-empty">
          {{ t(pages.page > 1 ? 'table.past' : route.query || route.search ? 'table.noMatch' : 'table.empty') }}</p>
      </TaskStatus>
      <a v-if="items.error && route.order" :href="href({order: ''})">{{ t('table.unsort') }}</a>
      <nav v-if="total > pages.sizes[0] || pages.page > 1" class="xapp-pager" :aria-label="t('table.pages')">
        <label>{{ t('table.size') }}
          <select class="form-control" :value="pages.limit" @change="go({size: $event.target.value, page: ''})">
            <option v-for="size in pages.sizes">{{ size }}</option>
          </select>
        </label>
        <span>{{ t('table.page', formatNumber(pages.page), formatNumber(lastPage)) }}</span>
        <button type="button" class="btn btn-default" :aria-disabled="pages.page === 1"
          @click="pages.page > 1 && go({page: Math.min(pages.page - 1, lastPage)})">{{ t('table.previous') }}</button>
        <button type="button" class="btn btn-default" :aria-disabled="pages.page >= lastPage"
          @click="pages.page < lastPage && go({page: pages.page + 1})">{{ t('table.next') }}</button>
      </nav>
    </div>`
});
