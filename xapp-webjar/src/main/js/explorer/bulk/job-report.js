import {APP_PROPS, computed, defineComponent} from '../runtime.js';

/** The progress of an update or a deletion, and then what came of it. */
export default defineComponent({
  props: {schema: APP_PROPS.schema, status: {type: Object, required: true}},
  setup(props) {
    // Every item is checked before the first is written.
    const isWriting = computed(() => props.status.phase === 'writing');
    return {
      heading: computed(() => props.status.state !== 'running' ? props.status.state
        : isWriting.value ? 'writing' : 'checking'),
      reached: computed(() => isWriting.value ? props.status.done : props.status.checked),
      counts: computed(() =>
        [...props.status.kind === 'delete' ? ['deleted'] : ['updated', 'unchanged'], 'skipped', 'invalid'])
    };
  },
  template: `
    <div class="xapp-report" :data-state="status.state">
      <p><strong role="status">{{ t('bulk.state.' + heading) }}</strong>
        <span v-if="status.total && status.state === 'running'" class="xapp-muted">{{ ' ' +
          t('bulk.progress', formatNumber(reached), formatNumber(status.total)) }}</span></p>
      <p v-if="status.error && !status.error.includes(status.errors[0]?.message)">{{ status.error }}</p>
      <progress v-if="status.total" :aria-label="t('bulk.state.' + heading)" :max="status.total" :value="reached"/>
      <dl class="xapp-counts">
        <div v-for="name in counts">
          <dt>{{ t('bulk.count.' + name) }}</dt>
          <dd>{{ formatNumber(status[name]) }}</dd>
        </div>
      </dl>
      <div v-if="status.errors.length" class="xapp-scroll xapp-errors" tabindex="0" role="region"
        :aria-label="t('bulk.count.invalid')">
        <table class="xapp-table">
          <thead><tr>
            <th v-for="key in ['item.id', 'filter.field', 'bulk.problem']" scope="col">{{ t(key) }}</th>
          </tr></thead>
          <tbody><tr v-for="{id, field, message} in status.errors">
            <td><a v-if="id" :href="href({item: id})">{{ id }}</a></td>
            <td>{{ schema[field]?.label ?? field }}</td>
            <td class="xapp-problem">{{ message }}</td>
          </tr></tbody>
        </table>
      </div>
    </div>`
});
