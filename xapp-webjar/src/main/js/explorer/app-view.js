import BulkActions from './bulk/bulk-actions.js';
import {useFeed} from './feed.js';
import FilterBar from './filter-bar.js';
import {unapplied} from './filter/draft.js';
import {useMatching} from './filter/matching.js';
import ItemDialog from './items/item-dialog.js';
import ItemTable from './items/item-table.js';
import {MANAGE_TABS} from './manage/tabs.js';
import {t} from './messages.js';
import ChartPanel from './panels/chart-panel.js';
import CodePanel from './panels/code-panel.js';
import ExportPanel from './panels/export-panel.js';
import ImportPanel from './panels/import-panel.js';
import MethodsPanel from './panels/methods-panel.js';
import {NEW_ITEM, route} from './route.js';
import {computed, defineComponent, host, onMounted, ref, root, watch, XApp} from './runtime.js';
import {useLoad, useTask} from './task.js';
import WebhooksPanel from './webhooks/webhooks-panel.js';
import {useWindowTitle} from './window-title.js';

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
  components: {BulkActions, FilterBar, ItemDialog},
  props: {id: {type: String, required: true}},
  setup(props) {
    const named = XApp.getApp(props.id);
    const load = async () => {
      const [app, schema] = await Promise.all([lookUp(props.id), named.getSchema()]);
      return {app, schema};
    };
    const loaded = useLoad(load);
    // The panel stays as it is meanwhile, and also if this fails.
    const reloading = useTask();
    const reload = () => reloading.run(() => loaded.runQuietly(load));
    const {search, matches} = useMatching(named, () => loaded.result?.schema);
    const tab = computed(() => TABS.find(({name}) => name === route.tab) ?? TABS[0]);
    // A feed of all pages would add a statement to every save in the wiki.
    const feed = useFeed(named, computed(() => tab.value.name === 'items' && !loaded.error && props.id !== '@pages'));
    const tabs = computed(() => TABS.filter(each => !each.hidden || each === tab.value));
    const notice = ref('');
    const heading = ref();
    const tabRow = ref();
    onMounted(() => heading.value.focus({preventScroll: true}));
    watch(tab, () => tabRow.value?.querySelector('[aria-current]').focus(), {flush: 'post'});
    // A form that Back has closed leaves the focus nowhere.
    watch(() => route.item, (item, closed) => {
      if (!item && document.activeElement === document.body) {
        (root.querySelector(`.xapp-items a[title="${CSS.escape(closed)}"]`) ?? heading.value).focus();
      }
    }, {flush: 'post'});
    useWindowTitle(() => route.app !== props.id ? [] : [route.item === NEW_ITEM ? t('item.new') : route.item,
      tab.value.name !== 'items' && t(`tab.${tab.value.name}`), loaded.result?.app.title || props.id]);
    return {NEW_ITEM, loaded, reloading, reload, search, matches, feed, tab, tabs, notice, heading, tabRow, unapplied};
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
      <nav ref="tabRow" class="xapp-tabs" :aria-label="t('tabs')">
        <a v-for="{name} in tabs" :key="name" :href="href({...unapplied(), tab: name === 'items' ? '' : name})"
          :aria-current="name === tab.name ? 'page' : null">{{ t('tab.' + name) }}</a>
      </nav>
      <ErrorNote :error="reloading.error" :retry="reload"/>
      <FilterBar v-if="tab.filtered" v-bind="result" :matches="search.error ? search : matches"/>
      <BulkActions v-show="tab.name === 'items'" v-bind="result" :total="search.error ? 0 : matches.result"/>
      <div :aria-busy="reloading.busy || tab.filtered && (search.busy || matches.busy)">
        <KeepAlive include="ImportPanel">
          <component :is="tab.panel" v-if="!tab.filtered || search.result && !matches.error" :key="tab.name"
            v-bind="tab.filtered ? {...result, total: matches.result} : result" @redefined="reload"/>
        </KeepAlive>
      </div>
      <div role="status" :data-feed="feed">
        <p v-if="feed === 'behind' || feed === 'stopped'" class="xapp-hint">{{ t('table.' + feed) }}</p></div>
      <ItemDialog v-if="route.item" :key="route.item" v-bind="result" :id="route.item" @done="notice = $event"/>
    </TaskStatus>
    <div role="status"><p v-if="notice" :key="notice" class="xapp-toast" @animationend="notice = ''">
      {{ notice }}</p></div>`
});
