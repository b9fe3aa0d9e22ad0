import {defineComponent} from '../runtime.js';

export default defineComponent({
  props: {status: {type: Object, required: true}, dryRun: Boolean},
  template: `
    <div class="xapp-report" :data-state="status.state">
      <p role="status"><strong>{{ t('import.' + (dryRun ? 'dry.' : '') + status.state) }}</strong>
        <span v-if="status.total" class="xapp-muted">{{ ' ' +
          t('import.progress', formatNumber(status.done), formatNumber(status.total)) }}</span></p>
      <progress v-if="status.state === 'running' && !status.total" :aria-label="t('tab.import')"/>
      <progress v-else :aria-label="t('tab.import')" :max="status.total || 1" :value="status.done"/>
      <dl class="xapp-counts">
        <div v-for="name in ['created', 'updated', 'unchanged']" :data-count="name">
          <dt>{{ t('import.' + (dryRun ? 'dry.' : '') + name) }}</dt>
          <dd>{{ formatNumber(status[name] ?? 0) }}</dd>
        </div>
      </dl>
      <div v-if="status.errors?.length" class="xapp-scroll xapp-errors" tabindex="0" role="region"
        :aria-label="t('import.errors')">
        <table class="xapp-table">
          <thead><tr>
            <th v-for="name in ['row', 'field', 'problem']" scope="col">{{ t('import.' + name) }}</th>
          </tr></thead>
          <tbody><tr v-for="{row, field, message} in status.errors">
            <td>{{ row || '' }}</td><td>{{ field }}</td><td>{{ message }}</td>
          </tr></tbody>
        </table>
      </div>
    </div>`
});
