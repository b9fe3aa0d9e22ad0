import {isEmpty, readableFields} from '../format.js';
import {APP_PROPS, defineComponent, nextTick, ref, shallowRef, XApp} from '../runtime.js';
import {useTask, writes} from '../task.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import ListPager from './list-pager.js';
import {usePagedList} from './paged-list.js';
import TrashRefusal from './trash-refusal.js';

/** @typedef {import('../../xapp/app.js').DeletedItem} DeletedItem */

export default defineComponent({
  components: {ListPager, TrashRefusal},
  props: APP_PROPS,
  setup(props) {
    const app = XApp.builtIn(props.app);
    const together = ref(false);
    const restoring = useTask();
    /** The latest try. */
    const tried = shallowRef({trashId: '', cascade: false, force: false});
    const outcome = ref();

    /** @param {DeletedItem} deleted @param {{cascade: boolean, force?: boolean}} options */
    async function restore({trashId}, {cascade, force = false}) {
      if (!restoring.busy) {
        tried.value = {trashId, cascade, force};
        await restoring.run(() => app.restoreItem(trashId, {cascade, force}));
        if (!restoring.error) {
          writes.value++;
          await nextTick();
          outcome.value?.focus();
        }
      }
    }
    /** @param {DeletedItem} deleted */
    const filled = ({data}) => readableFields(props.schema).filter(({name}) => !isEmpty(data[name]));
    return {...usePagedList(options => app.getTrash(options)), together, restoring, tried, outcome, restore, filled,
      NO_REPEATS};
  },
  template: `
    <div ref="element" class="xapp-manage" tabindex="-1" :aria-busy="restoring.busy" v-bind="NO_REPEATS">
      <p>{{ t(!host.user ? 'trash.introGuest' : host.admin === 'true' ? 'trash.introAdmin' : 'trash.intro') }}</p>
      <div v-if="restoring.result && !restoring.busy" ref="outcome" class="xapp-note xapp-note-done" tabindex="-1">
        <p>{{ t(tried.force ? 'trash.forced' : 'trash.restored', restoring.result.id) }}</p>
        <a :href="href({item: restoring.result.id})">{{ t('trash.open') }}</a>
      </div>
      <TaskStatus :task="list" v-slot="{result}">
        <p v-if="!result.rows.length" class="xapp-empty">{{ t('trash.empty') }}</p>
        <label v-else class="xapp-check"><input v-model="together" type="checkbox" name="cascade">
          {{ t('trash.cascade') }}</label>
        <ul class="xapp-trash">
          <li v-for="deleted in result.rows" :key="deleted.trashId">
            <div class="xapp-row">
              <div>
                <h3>{{ deleted.doc.title || deleted.id }}
                  <small v-if="deleted.doc.title && deleted.doc.title !== deleted.id">{{ deleted.id }}</small></h3>
                <p class="xapp-hint">
                  {{ t('trash.deleted', formatUser(deleted.deletedBy), formatDate(deleted.deletedAt)) }}</p>
              </div>
              <button type="button" name="restore" class="btn btn-default" :aria-disabled="restoring.busy"
                :aria-label="t('trash.restoreOne', deleted.id)" @click="restore(deleted, {cascade: together})">
                {{ t('trash.restore') }}</button>
            </div>
            <details v-if="filled(deleted).length">
              <summary>{{ t('trash.values') }}</summary>
              <dl><template v-for="field in filled(deleted)">
                <dt>{{ field.label }}</dt><dd>{{ formatValue(field, deleted.data[field.name]) }}</dd>
              </template></dl>
            </details>
            <TrashRefusal v-if="restoring.error && tried.trashId === deleted.trashId" :schema="schema" :id="deleted.id"
              :error="restoring.error" :cascade="tried.cascade" @retry="restore(deleted, $event)"/>
          </li>
        </ul>
        <ListPager v-model="offset" :more="result.more"/>
      </TaskStatus>
    </div>`
});
