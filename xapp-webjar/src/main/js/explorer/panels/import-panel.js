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
    columns: option('columns', 'Text')
  };
}

/** @param {string} text lines of `header = field`; a header with no field is left out */
function parseColumns(text) {
  const lines = text.split('\n').filter(line => line.trim()).map(line => /^(.*?)(?:=([^=]*))?$/.exec(line) ?? []);
  return Object.fromEntries(lines.map(([, header, field]) => [header?.trim(), field?.trim() || null]));
}

export default defineComponent({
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

    // A preview holds only for the file and the options that it was made with.
    watch([file, values, skipInvalid], () => report.value = null);
    const canImport = computed(() => !running.busy && report.value?.dryRun && report.value.status.state === 'done');

    /** @param {boolean} dryRun */
    const start = dryRun => running.run(async () => {
      report.value = null;
      const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
      job = await props.app.importItems(/** @type {File} */ (file.value), {...given, dryRun,
        skipInvalid: skipInvalid.value, columns: given.columns && parseColumns(given.columns)});
      try {
        await job.join({onProgress: status => report.value = {dryRun, status}});
      } finally {
        writes.value += dryRun ? 0 : 1;
      }
    });
    const cancelling = useTask();
    const cancel = () => cancelling.run(async () => job?.cancel());
    return {fields: importOptions(props.schema), file, values, skipInvalid, running, report, canImport, start,
      cancelling, cancel};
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
          <button v-if="running.busy && report" type="button" class="btn btn-default" @click="cancel">
            {{ t('cancel') }}</button>
        </div>
      </form>
      <ErrorNote :error="running.error ?? cancelling.error"/>
      <ImportReport v-if="report && !running.error" v-bind="report"/>
      <p v-else-if="running.busy" class="xapp-loading" role="status">{{ t('import.sending') }}</p>
    </div>`
});
