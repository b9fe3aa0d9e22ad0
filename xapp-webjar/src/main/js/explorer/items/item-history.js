import {pageFields} from '../format.js';
import {APP_PROPS, defineComponent, ref} from '../runtime.js';
import {useLoad} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';

const PAGE_SIZE = 20;

export default defineComponent({
  components: {ConfirmBar},
  props: {...APP_PROPS, id: {type: String, required: true}, busy: Boolean, unsaved: Boolean},
  emits: ['revert'],
  setup(props) {
    const offset = ref(0);
    // One more than is shown tells whether there are older ones.
    const versions = useLoad(() => props.app.getHistory(props.id, {offset: offset.value, limit: PAGE_SIZE + 1}));
    const asking = ref('');
    return {PAGE_SIZE, offset, versions, asking, fields: {...pageFields(), ...props.schema}};
  },
  template: `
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
          <ConfirmBar v-if="asking === entry.version" :action="t('history.revert')" :busy="busy"
            :question="t(unsaved ? 'history.confirmDiscard' : 'history.confirm', entry.version)"
            @confirm="$emit('revert', entry.version)" @cancel="asking = ''"/>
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
