import {pageFields} from '../format.js';
import {APP_PROPS, computed, defineComponent, nextTick, ref} from '../runtime.js';
import {useLoad, useTask} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';
import {useLabels} from './labels.js';

const PAGE_SIZE = 20;

export default defineComponent({
  components: {ConfirmBar},
  props: {...APP_PROPS, id: {type: String, required: true}, unsaved: Boolean},
  emits: ['reverted', 'edit'],
  setup(props, {emit}) {
    const {app, id} = props;
    const {labelled, learnValues} = useLabels(app, props.schema);
    const fields = computed(() => ({...pageFields(), ...labelled.value}));
    const offset = ref(0);
    /** The newest version that the user has been shown, and so the only one that a revert may replace. */
    let latest = '';
    const versions = useLoad(async () => {
      const isFirst = !offset.value;
      // One more than is shown tells whether there are older ones.
      const entries = await app.getHistory(id, {offset: offset.value, limit: PAGE_SIZE + 1});
      latest = isFirst ? entries[0]?.version : latest;
      learnValues(entries.flatMap(({changes}) => Object.entries(changes)
        .flatMap(([name, {from, to}]) => [{[name]: from}, {[name]: to}])));
      return entries;
    });
    const asking = ref('');
    const reverting = useTask();
    /** The version that could not be stored. */
    const refused = ref('');
    const note = ref();

    /** @param {string} version */
    async function revert(version) {
      await reverting.run(async () => {
        await app.revertItem(id, version, {ifVersion: latest});
        emit('reverted', version);
      });
      if (reverting.error) {
        [asking.value, refused.value] = ['', version];
        if (reverting.error.status === 412) {
          offset.value = 0;
          versions.retry?.();
        }
        await nextTick();
        note.value?.focus();
      }
    }

    function edit() {
      const {error} = reverting;
      reverting.run(async () => emit('edit', await app.getItem(id, {version: refused.value}), error?.fields));
    }
    return {PAGE_SIZE, offset, versions, asking, fields, reverting, refused, note, revert, edit,
      isBusy: computed(() => reverting.busy)};
  },
  template: `
    <div v-if="reverting.error" ref="note" tabindex="-1" class="xapp-unreverted">
      <p v-if="reverting.error.status === 412" class="xapp-note xapp-note-warning" role="alert">
        {{ t('history.stale') }}</p>
      <div v-else-if="reverting.error.status === 422" class="xapp-note xapp-note-error" role="alert">
        <p>{{ t('history.refused', refused) }}</p>
        <p v-for="({message}, name) in reverting.error.fields">{{ fields[name]?.label ?? name }}: {{ message }}</p>
        <p v-if="!Object.keys(reverting.error.fields).length">{{ reverting.error.message }}</p>
        <button type="button" class="btn btn-default btn-sm" @click="edit">{{ t('history.edit', refused) }}</button>
      </div>
      <ErrorNote v-else :error="reverting.error"/>
    </div>
    <TaskStatus :task="versions" v-slot="{result}">
      <ol class="xapp-history">
        <li v-for="(entry, index) in result.slice(0, PAGE_SIZE)" :key="entry.version">
          <div class="xapp-row">
            <span class="xapp-chip">{{ entry.version }}</span>
            <strong>{{ formatUser(entry.author) }}</strong>
            <span class="xapp-muted">{{ formatDate(entry.date) }}</span>
            <button v-if="offset + index" type="button" class="btn btn-default btn-sm"
              @click="asking = entry.version">{{ t('history.revertTo', entry.version) }}</button>
          </div>
          <p v-if="entry.comment" class="xapp-muted">{{ entry.comment }}</p>
          <ConfirmBar v-if="asking === entry.version" :action="t('history.revert')" :busy="isBusy"
            :question="t(unsaved ? 'history.confirmDiscard' : 'history.confirm', entry.version)"
            @confirm="revert(entry.version)" @cancel="asking = ''"/>
          <dl v-if="Object.keys(entry.changes).length">
            <template v-for="({from, to}, name) in entry.changes">
              <dt>{{ fields[name]?.label ?? name }}</dt>
              <dd>
                <del v-if="formatValue(fields[name], from)">{{ formatValue(fields[name], from) }}</del>
                <ins v-if="formatValue(fields[name], to)">{{ formatValue(fields[name], to) }}</ins>
              </dd>
            </template>
          </dl>
          <p v-else class="xapp-muted">{{ t('history.unchanged') }}</p>
        </li>
      </ol>
      <div v-if="offset || result.length > PAGE_SIZE" class="xapp-pager">
        <button type="button" class="btn btn-default" :aria-disabled="!offset"
          @click="offset && (offset -= PAGE_SIZE)">{{ t('history.newer') }}</button>
        <button type="button" class="btn btn-default" :aria-disabled="result.length <= PAGE_SIZE"
          @click="result.length > PAGE_SIZE && (offset += PAGE_SIZE)">{{ t('history.older') }}</button>
      </div>
    </TaskStatus>`
});
