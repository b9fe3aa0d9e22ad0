import {readableFields} from '../format.js';
import {useLabels} from '../items/labels.js';
import {t} from '../messages.js';
import {go, route} from '../route.js';
import {APP_PROPS, computed, defineComponent, reactive, ref, shallowRef, watch} from '../runtime.js';
import {useTask, writes} from '../task.js';
import FieldInput from '../widgets/field-input.js';
import FileChoices from '../widgets/file-choices.js';
import FileInput from '../widgets/file-input.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import ImportColumns, {columnKey} from './import-columns.js';
import ImportReport from './import-report.js';

/**
 * @typedef {import('../../xapp/job.js').JobStatus} JobStatus
 * @typedef {import('../../xapp/job.js').Column} Column
 */

/** @param {import('../runtime.js').Schema} schema @returns {import('../runtime.js').Schema} */
function importOptions(schema) {
  const keys = readableFields(schema).filter(field => !field.multiple);
  /** @param {string} name @param {string} type */
  const option = (name, type) => ({type, label: t(`import.${name}`), hint: t(`import.${name}Hint`)});
  return {
    key: {...option('key', 'Enum'), values: keys.map(field => field.name),
      labels: Object.fromEntries(keys.map(field => [field.name, field.label]))},
    dateFormat: option('dateFormat', 'String'),
    locale: option('locale', 'String'),
    empty: option('empty', 'String')
  };
}

/** The columns as the last preview read them, and the fields that are not left to the server. */
function useMapping() {
  /** @type {import('vue').Ref<(Column & {undecided?: boolean})[]>} */
  const columns = ref([]);
  /** @type {Map<string, {header: string, field: string | null}>} by key of the option `columns` */
  const mapped = new Map();

  /** @param {Column} column @param {string | null} field */
  function map(column, field) {
    mapped.set(columnKey(column, columns.value), {header: column.header, field});
    Object.assign(column, {field, undecided: false});
  }

  /** @param {JobStatus} status @returns {boolean} false if it went by a position whose header has since changed */
  function show({columns: read = []}) {
    const stale = [...mapped].filter(([key, {header}]) => key !== header
      && !read.some(column => columnKey(column, read) === key && column.header === header));
    if (read.length && stale.length) {
      stale.forEach(([key]) => mapped.delete(key));
      return false;
    }
    // A column with no header may come of a stray separator, so only the user can leave it out.
    columns.value = read.map(column =>
      ({...column, undecided: !column.header && !column.field && !mapped.has(columnKey(column, read))}));
    // An unknown header has now been named, and shows as left out: so it is, unless the user maps it.
    columns.value.filter(({header, field}) => header && !field).forEach(column => map(column, null));
    return true;
  }

  /** In another table a header means the same, and a position does not. */
  function forgetPositions() {
    columns.value = [];
    [...mapped].filter(([key, {header}]) => key !== header).forEach(([key]) => mapped.delete(key));
  }

  const option = () => mapped.size ? Object.fromEntries([...mapped].map(([key, {field}]) => [key, field])) : null;
  return {columns, option, map, show, forgetPositions};
}

/** The unique field that a file has a column for, which its rows are then matched by. */
function usualKey(/** @type {import('../runtime.js').Schema} */ schema, /** @type {JobStatus} */ {columns = []}) {
  const names = columns.map(({field}) => field ?? '');
  return names.includes('@id') ? undefined : names.find(name => schema[name]?.unique);
}

/** Follows a job. The URL names a real import, which is so found again after a reload. */
function useJob(/** @type {import('../runtime.js').App} */ app) {
  const running = useTask();
  /** @type {import('vue').ShallowRef<JobStatus | null>} */
  const status = shallowRef(null);
  /** @type {import('../../xapp/job.js').Job | undefined} */
  let job;

  /** @param {import('../../xapp/job.js').Job} started */
  async function follow(started) {
    job = started;
    go({job: job.dryRun ? '' : job.id}, {replace: true});
    const last = await job.join({onProgress: now => status.value = now})
      .finally(() => writes.value += started.dryRun ? 0 : 1);
    if (route.job === last.id && route.then) {
      const lands = route.tab === 'import' && last.state === 'done' && !last.invalid;
      go(lands ? {tab: '', job: '', then: ''} : {then: ''}, {replace: true});
    }
    return last;
  }

  if (route.job) {
    running.run(async () => follow(await app.getImport(route.job)));
  }
  // A lost poll does not stop the job.
  const resume = () => running.run(async () => job && follow(job));
  const cancelling = useTask();
  const cancel = () => cancelling.run(async () => job?.cancel());
  return {running, status, follow, resume, cancelling, cancel};
}

export default defineComponent({
  // By this name it is kept alive, so that an import is followed from the other tabs too.
  name: 'ImportPanel',
  components: {FieldInput, FileChoices, FileInput, ImportColumns, ImportReport},
  props: APP_PROPS,
  setup(props) {
    /** @type {import('vue').ShallowRef<File | undefined>} */
    const file = shallowRef();
    /** @type {Record<string, any>} */
    const values = reactive({skipInvalid: false});
    /** @type {import('vue').ShallowRef<JobStatus | null>} the last status, which says how the file was read */
    const found = shallowRef(null);
    const mapping = useMapping();
    const {running, status, follow, ...controls} = useJob(props.app);
    let fileName = '';
    /** The key that was chosen for the user, which holds only for that file. */
    let ownKey = '';

    // A preview holds only for the file and the options that it was made with.
    watch([file, values], () => status.value = null, {flush: 'sync'});
    watch([() => values.headerRow, () => values.sheet], mapping.forgetPositions);
    watch(file, chosen => {
      if (values.key === ownKey && ownKey) {
        delete values.key;
      }
      if (chosen && chosen.name !== fileName) {
        fileName = chosen.name;
        found.value = null;
        Object.assign(values, {sheet: null, headerRow: null, encoding: null});
        mapping.forgetPositions();
      }
    });

    /** @param {boolean} dryRun */
    async function send(dryRun) {
      status.value = null;
      const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
      found.value = await follow(await props.app.importItems(/** @type {File} */ (file.value), {...given, dryRun,
        looseKey: true, columns: mapping.option()}));
      const key = dryRun && !('key' in values) && usualKey(props.schema, found.value);
      if (key) {
        values.key = ownKey = key;
      }
      if ((key || !mapping.show(found.value)) && dryRun) {
        await send(dryRun);
      }
    }

    const start = (/** @type {boolean} */ dryRun) => running.run(() => send(dryRun));
    /** @param {string} word */
    function takeForEmpty(word) {
      values.empty = [values.empty, word].filter(Boolean).join(',');
      start(true);
    }

    const {labelled, learnValues} = useLabels(props.app, props.schema);
    watch(found, last => learnValues((last?.preview ?? []).map(({data}) => data)));

    const canImport = computed(() => !running.busy && status.value?.dryRun && status.value.state === 'done');
    return {...controls, fields: importOptions(props.schema), file, values, found, running, status, canImport, start,
      NO_REPEATS, labelled, takeForEmpty, columns: mapping.columns, map: mapping.map};
  },
  template: `
    <div class="xapp-card" v-bind="NO_REPEATS">
      <form @submit.prevent="running.busy || start(true)">
        <fieldset :disabled="running.busy">
          <FileInput :hint="t('import.fileHint')" @choose="file = $event"/>
          <FileChoices v-if="found || file && running.error" :found="found ?? {}" :given="values"
            @give="(name, value) => values[name] = value"/>
          <ImportColumns :schema="schema" :columns="columns" @map="(...args) => (map(...args), status = null)"/>
          <label class="xapp-check">
            <input v-model="values.skipInvalid" type="checkbox"> {{ t('import.skipInvalid') }}</label>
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
          <button v-if="status?.state === 'running'" type="button" class="btn btn-default" @click="cancel">
            {{ t('cancel') }}</button>
        </div>
      </form>
      <ErrorNote :error="running.error ?? cancelling.error" :retry="running.error && status ? resume : null"/>
      <ImportReport v-if="status" :status="status" :schema="labelled" v-slot="{warning}">
        <button v-if="warning.code === 'empty' && file && !running.busy" type="button" class="btn btn-default btn-sm"
          @click="takeForEmpty(warning.value)">{{ t('import.takeForEmpty', warning.value) }}</button>
      </ImportReport>
      <p v-else-if="running.busy" class="xapp-loading" role="status">{{ t('import.sending') }}</p>
    </div>`
});
