import {useFeed} from './feed.js';
import FilterBar from './filter-bar.js';
import ItemDialog from './items/item-dialog.js';
import ItemTable from './items/item-table.js';
import {MANAGE_TABS} from './manage/tabs.js';
import ChartPanel from './panels/chart-panel.js';
import CodePanel from './panels/code-panel.js';
import ExportPanel from './panels/export-panel.js';
import ImportPanel from './panels/import-panel.js';
import MethodsPanel from './panels/methods-panel.js';
import {NEW_ITEM, options, route} from './route.js';
import {computed, defineComponent, host, onMounted, ref, XApp} from './runtime.js';
import {useLoad} from './task.js';
import WebhooksPanel from './webhooks/webhooks-panel.js';

/** A filtered tab works on the items that the filter bar matches. */
const TABS = [
  {name: 'items', panel: ItemTable, filtered: true},
  {name: 'chart', panel: ChartPanel, filtered: true},
  {name: 'export', panel: ExportPanel, filtered: true},
  {name: 'import', panel: ImportPanel},
  {name: 'methods', panel: MethodsPanel},
  ...MANAGE_TABS,
  {name: 'code', panel: CodePanel, filtered: true},
  {name: 'webhooks', panel: WebhooksPanel, hidden: host.admin !== 'true'}
];

/** @param {string} id @returns {Promise<import('./runtime.js').App>} */
function lookUp(id) {
  return new Promise((resolve, reject) => XApp.getApp(id, (error, app) => error ? reject(error) : resolve(app)));
}

export default defineComponent({
  components: {FilterBar, ItemDialog},
  props: {id: {type: String, required: true}},
  setup(props) {
    const named = XApp.getApp(props.id);
    const loaded = useLoad(async () => {
      const [app, schema] = await Promise.all([lookUp(props.id), named.getSchema()]);
      return {app, schema};
    });
    const matches = useLoad(
      async () => (await named.getItems({...options('query', 'search'), limit: 0, total: true})).total,
      {followWrites: true});
    const tab = computed(() => TABS.find(({name}) => name === route.tab) ?? TABS[0]);
    // A feed of all pages would add a statement to every save in the wiki.
    const feed = useFeed(named, computed(() => tab.value.name === 'items' && !loaded.error && props.id !== '@pages'));
    const tabs = computed(() => TABS.filter(each => !each.hidden || each === tab.value));
    const notice = ref('');
    const heading = ref();
    onMounted(() => heading.value.focus({preventScroll: true}));
    return {NEW_ITEM, loaded, matches, feed, tab, tabs, notice, heading};
  },
  template: `
    <div class="xapp-head">
      <div>
        <a href="#" class="xapp-back"><span aria-hidden="true">‹ </span>{{ t('apps.back') }}</a>
        <h2 ref="heading" tabindex="-1">{{ loaded.result?.app.title || id }}
          <small>{{ loaded.result?.app.className }}</small></h2>
      </div>
      <button v-if="loaded.result" type="button" class="btn btn-primary" @click="go({item: NEW_ITEM})">
        {{ t('item.new') }}</button>
    </div>
    <TaskStatus :task="loaded" v-slot="{result}">
      <nav class="xapp-tabs" :aria-label="t('tabs')">
        <a v-for="{name} in tabs" :href="href({tab: name === 'items' ? '' : name})"
          :aria-current="name === tab.name ? 'page' : null">{{ t('tab.' + name) }}</a>
      </nav>
      <FilterBar v-if="tab.filtered" :schema="result.schema" :matches="matches"/>
      <KeepAlive include="ImportPanel">
        <component :is="tab.panel" v-if="!(tab.filtered && matches.error)" :key="tab.name"
          v-bind="tab.filtered ? {...result, total: matches.result} : result" @redefined="loaded.retry()"/>
      </KeepAlive>
      <div role="status" :data-feed="feed">
        <p v-if="feed === 'behind' || feed === 'stopped'" class="xapp-hint">{{ t('table.' + feed) }}</p></div>
      <ItemDialog v-if="route.item" :key="route.item" v-bind="result" :id="route.item" @done="notice = $event"/>
    </TaskStatus>
    <div role="status"><p v-if="notice" :key="notice" class="xapp-toast" @animationend="notice = ''">
      {{ notice }}</p></div>`
});
