import {APP_PROPS, defineComponent, XApp} from '../runtime.js';
import ListPager from './list-pager.js';
import {usePagedList} from './paged-list.js';

const ViolationList = defineComponent({
  components: {ListPager},
  props: APP_PROPS,
  setup: ({app}) => usePagedList(options => XApp.builtIn(app).checkItems({...options, total: true})),
  template: `
    <div ref="element" tabindex="-1">
      <TaskStatus :task="list" v-slot="{result}">
        <p role="status" :class="result.all.total ? 'xapp-total' : 'xapp-empty'">
          {{ result.all.total ? t('violations.total', formatNumber(result.all.total)) : t('violations.none') }}</p>
        <table v-if="result.rows.length" class="xapp-table xapp-violations">
          <thead><tr>
            <th v-for="key in ['manage.item', 'schema.name', 'violations.cause']" scope="col">{{ t(key) }}</th>
          </tr></thead>
          <tbody><tr v-for="{id, field, code, message} in result.rows" :key="[id, field, code, message].join()">
            <th scope="row"><a :href="href({item: id})">{{ id }}</a></th>
            <td>{{ schema[field]?.label ?? field }}</td>
            <td>{{ message }}</td>
          </tr></tbody>
        </table>
        <ListPager v-model="offset" :more="result.more"/>
      </TaskStatus>
    </div>`
});

/** The items that break the definition, each with a link to its form. */
export default defineComponent({
  components: {ViolationList},
  props: APP_PROPS,
  template: `
    <div class="xapp-manage">
      <p v-if="app.id === '@pages'" class="xapp-empty">{{ t('manage.noClass') }}</p>
      <template v-else>
        <p>{{ t('violations.intro') }}</p>
        <ViolationList :app="app" :schema="schema"/>
      </template>
    </div>`
});
