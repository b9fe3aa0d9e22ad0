import {readableFields} from '../format.js';
import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, reactive, ref, shallowRef, watch} from '../runtime.js';
import {useTask, writes} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import ImportReport from './import-report.js';

/** @param {import('../runtime.js').Schema} schema @returns {import('../runtime.js').Schema} */
function importOptions(schema) {
  const keys = readableFields(schema).filter(field => !field.multiple);
  /** @param {string} name @param {string} type */
  const option = (name, type) => ({type, label: t(`import.${name}`), hint: t(`import.${name}Hint`)});
  return {
    key: {...option('key', 'Enum'), values: keys.map(field => field.name),
      labels: Object.fromEntries(keys.map(field => [field.name, field.label]))},
    headerRow: option('headerRow', 'Number'),
    dateFormat: option('dateFormat', 'String'),
    locale: option('locale', 'String'),
    sheet: option('sheet', 'String'),
    encoding: option('encoding', 'String')
  };
}

export default defineComponent({
  // By this name it is kept alive, so that an import is followed from the other tabs too.
  name: 'ImportPanel',
  components: {FieldInput, ImportReport},
  props: APP_PROPS,
  setup(props) {
    /** @type {import('vue').ShallowRef<File | undefined>} */
    const file = shallowRef();
    /** @type {Record<string, any>} */
    const values = reactive({});
    const skipInvalid = ref(false);
    const running = useTask();
    /** @type {import('vue').ShallowRef<{dryRun: boolean, status: import('../../xapp/job.js').JobStatus} | null>} */
    const report = shallowRef(null);
    /** @type {import('../../xapp/job.js').Job | undefined} */
    let job;
    /** @type {import('vue').Ref<{header: string, field: string | null}[]>} as the last preview read the headers */
    const columns = ref([]);
    /** @type {Map<string, string | null>} the headers whose field is not left to the server */
    const mapped = new Map();
    const targets = Object.entries({'@id': {label: t('item.id'), readOnly: false}, ...props.schema})
      .filter(([, field]) => !field.readOnly);

    // A preview holds only for the file and the options that it was made with.
    watch([file, values, skipInvalid], () => report.value = null);
    watch([file, () => values.headerRow, () => values.sheet, () => values.encoding], () => {
      columns.value = [];
      mapped.clear();
    });
    /** @param {{header: string, field: string | null}} column */
    function map({header, field}) {
      mapped.set(header, field);
      report.value = null;
    }
    const canImport = computed(() => !running.busy && report.value?.dryRun && report.value.status.state === 'done');

    /** @param {import('../../xapp/job.js').Job} started @param {boolean} dryRun */
    async function follow(started, dryRun) {
      try {
        await started.join({onProgress: status => report.value = {dryRun, status}});
        columns.value = (started.columns ?? []).map(column => ({...column}));
        // An unknown header has now been named, and shows as left out: so it is, unless the user maps it.
        columns.value.filter(({field}) => !field).forEach(({header}) => mapped.set(header, null));
      } finally {
        writes.value += dryRun ? 0 : 1;
      }
    }

    /** @param {boolean} dryRun */
    const start = dryRun => running.run(async () => {
      report.value = null;
      const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
      job = await props.app.importItems(/** @type {File} */ (file.value), {...given, dryRun,
        skipInvalid: skipInvalid.value, columns: mapped.size ? Object.fromEntries(mapped) : null});
      await follow(job, dryRun);
    });
    // A lost poll does not stop the job.
    const resume = () => running.run(async () => job && report.value && follow(job, report.value.dryRun));
    const cancelling = useTask();
    const cancel = () => cancelling.run(async () => job?.cancel());
    return {fields: importOptions(props.schema), file, values, skipInvalid, running, report, canImport, start,
      resume, cancelling, cancel, columns, targets, map};
  },
  template: `
    <div class="xapp-card">
      <form @submit.prevent="running.busy || start(true)">
        <fieldset :disabled="running.busy">
          <div class="xapp-field">
            <label for="xapp-file">{{ t('import.file') }}</label>
            <input id="xapp-file" type="file" class="xapp-file" required aria-describedby="xapp-file-hint"
              accept=".csv,.tsv,.txt,.xlsx,.jsonl,.ndjson" @click="$event.target.value = '', file = undefined"
              @change="file = $event.target.files[0]">
            <p id="xapp-file-hint" class="xapp-hint">{{ t('import.fileHint') }}</p>
          </div>
          <fieldset v-if="columns.length" class="xapp-field">
            <legend>{{ t('import.columns') }}</legend>
            <div class="xapp-columns">
              <label v-for="column in columns"><span :title="column.header">{{ column.header }}</span>
                <select v-model="column.field" class="form-control" :name="column.header" @change="map(column)">
                  <option :value="null">{{ t('import.leftOut') }}</option>
                  <option v-for="[name, {label}] in targets" :value="name">{{ label }}</option>
                  <option v-if="column.field && !targets.some(([name]) => name === column.field)">
                    {{ column.field }}</option>
                </select>
              </label>
            </div>
          </fieldset>
          <label class="xapp-check"><input v-model="skipInvalid" type="checkbox"> {{ t('import.skipInvalid') }}</label>
          <details>
            <summary>{{ t('import.options') }}</summary>
            <div class="xapp-grid">
              <FieldInput v-for="(field, name) in fields" v-model="values[name]" :name="name" :field="field"/>
            </div>
          </details>
        </fieldset>
        <div class="xapp-row">
          <button class="btn" :class="canImport ? 'btn-default' : 'btn-primary'" :aria-disabled="running.busy">
            {{ t('import.preview') }}</button>
          <button type="button" class="btn" :class="canImport ? 'btn-primary' : 'btn-default'"
            :aria-disabled="!canImport" @click="canImport && start(false)">{{ t('import.run') }}</button>
          <button v-if="report?.status.state === 'running'" type="button" class="btn btn-default" @click="cancel">
            {{ t('cancel') }}</button>
        </div>
      </form>
      <ErrorNote :error="running.error ?? cancelling.error" :retry="running.error && report ? resume : null"/>
      <ImportReport v-if="report" v-bind="report" :schema="schema"/>
      <p v-else-if="running.busy" class="xapp-loading" role="status">{{ t('import.sending') }}</p>
    </div>`
});
