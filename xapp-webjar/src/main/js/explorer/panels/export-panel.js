import {term} from '../filter/conditions.js';
import {typedFilter} from '../filter/matching.js';
import {readableFields} from '../format.js';
import {titleColumn} from '../items/columns.js';
import {options} from '../route.js';
import {APP_PROPS, defineComponent, ref} from '../runtime.js';
import {useTask} from '../task.js';

/** Long enough for the browser to have started its download. */
const KEEP_FILE_MS = 60000;

export default defineComponent({
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const own = readableFields(props.schema);
    const fields = [...titleColumn(props.schema), ...own];
    const chosen = ref(own.map(field => field.name));
    const labels = ref(false);
    const hasLabels = own.some(field => field.type === 'Reference' || field.labels);
    const exporting = useTask();

    // Through a blob, so that a failure shows here and never ends up as a file.
    const download = (/** @type {string} */ format) => exporting.busy || exporting.run(async () => {
      const columns = fields.filter(field => chosen.value.includes(field.name));
      const isUsual = columns.length === own.length && !columns.some(column => column.isPage);
      const file = await props.app.exportItems({format, ...await typedFilter(props.app, props.schema),
        ...options('order'), labels: labels.value || null, properties: isUsual ? null : columns.map(term)});
      const href = URL.createObjectURL(await file.blob());
      Object.assign(document.createElement('a'), {href, download: file.fileName}).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
      return file.fileName;
    });
    return {own, fields, chosen, labels, hasLabels, exporting, download};
  },
  template: `
    <div class="xapp-card" :aria-busy="exporting.busy">
      <p>{{ t('export.intro') }}</p>
      <fieldset class="xapp-field">
        <legend>{{ t('export.columns') }}</legend>
        <div class="xapp-checks">
          <label v-for="field in fields" class="xapp-check">
            <input v-model="chosen" type="checkbox" :value="field.name"> {{ field.label }}</label>
        </div>
      </fieldset>
      <label v-if="hasLabels" class="xapp-check">
        <input v-model="labels" type="checkbox"> {{ t('export.labels') }}</label>
      <div class="xapp-row">
        <button v-for="format in ['xlsx', 'csv', 'jsonl']" type="button" class="btn btn-default"
          :disabled="own.length > 0 && !chosen.length" @click="download(format)">{{ t('export.' + format) }}</button>
        <span role="status" class="xapp-muted">{{ exporting.busy ? t('export.busy')
          : exporting.result ? t('export.done', exporting.result) : '' }}</span>
      </div>
      <ErrorNote :error="exporting.error"/>
    </div>`
});
