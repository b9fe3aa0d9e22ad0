import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, onMounted, ref, watch} from '../runtime.js';
import WarningList from '../widgets/warning-list.js';

export default defineComponent({
  components: {WarningList},
  props: {schema: APP_PROPS.schema, status: {type: Object, required: true}},
  setup(props) {
    const word = (/** @type {string} */ key) => t(`import.${props.status.dryRun ? 'dry.' : ''}${key}`);
    // Every row is checked before the first is written.
    const isChecking = computed(() => props.status.phase !== 'writing');
    const rows = computed(() => isChecking.value ? props.status.checked : props.status.done);
    const previewed = computed(() => [...new Set((props.status.preview ?? [])
      .flatMap((/** @type {{data: object}} */ row) => Object.keys(row.data)))]);
    const element = ref();
    const reveal = () => element.value?.scrollIntoView({block: 'nearest'});
    onMounted(reveal);
    watch(() => props.status.state, reveal, {flush: 'post'});
    return {element, word, isChecking, rows, previewed};
  },
  template: `
    <div ref="element" class="xapp-report" :data-state="status.state">
      <p><strong role="status">{{ status.state === 'running' && isChecking ? t('import.dry.running')
        : word(status.state) }}</strong>
        <span v-if="status.total" class="xapp-muted">{{ ' ' +
          t('import.progress', formatNumber(rows), formatNumber(status.total)) }}</span></p>
      <p v-if="status.error && !status.error.includes(status.errors[0]?.message)">{{ status.error }}</p>
      <progress v-if="status.state === 'running' && !status.total" :aria-label="t('tab.import')"/>
      <progress v-else-if="status.total" :aria-label="t('tab.import')" :max="status.total" :value="rows"/>
      <dl v-if="status.total" class="xapp-counts">
        <div v-for="name in ['created', 'updated', 'unchanged', 'invalid']">
          <dt>{{ word(name) }}</dt>
          <dd>{{ formatNumber(status[name]) }}</dd>
        </div>
      </dl>
      <WarningList :warnings="status.warnings" :schema="schema" v-slot="{warning}"><slot :warning="warning"/>
      </WarningList>
      <div v-if="status.errors.length" class="xapp-scroll xapp-errors" tabindex="0" role="region"
        :aria-label="t('import.errors')">
        <table class="xapp-table">
          <thead><tr>
            <th v-for="name in ['row', 'field', 'problem']" scope="col">{{ t('import.' + name) }}</th>
          </tr></thead>
          <tbody><tr v-for="{row, field, message} in status.errors">
            <td>{{ row }}</td><td>{{ field }}</td><td class="xapp-problem">{{ message }}</td>
          </tr></tbody>
        </table>
      </div>
      <div v-if="status.preview?.length" class="xapp-scroll xapp-preview" tabindex="0" role="region"
        :aria-label="t('import.firstRows')">
        <table class="xapp-table xapp-items">
          <thead><tr>
            <th v-for="key in ['import.row', 'item.id', 'import.outcome']" scope="col">{{ t(key) }}</th>
            <th v-for="name in previewed" scope="col">{{ schema[name]?.label ?? name }}</th>
          </tr></thead>
          <tbody><tr v-for="{row, id, outcome, data} in status.preview">
            <td>{{ row }}</td><td>{{ id }}</td><td><span class="xapp-chip">{{ word(outcome) }}</span></td>
            <td v-for="name in previewed">{{ formatValue(schema[name], data[name]) }}</td>
          </tr></tbody>
        </table>
      </div>
    </div>`
});
