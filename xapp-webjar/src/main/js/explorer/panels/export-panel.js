import {readableFields} from '../format.js';
import {options} from '../route.js';
import {APP_PROPS, defineComponent, ref} from '../runtime.js';
import {useTask} from '../task.js';

/** Long enough for the browser to have started its download. */
const KEEP_FILE_MS = 60000;

export default defineComponent({
  props: {...APP_PROPS, total: Number},
  setup(props) {
    const fields = readableFields(props.schema);
    const chosen = ref(fields.map(field => field.name));
    const exporting = useTask();

    // Through a blob, so that a failure shows here and never ends up as a file.
    const download = (/** @type {string} */ format) => exporting.busy || exporting.run(async () => {
      const properties = fields.map(field => field.name).filter(name => chosen.value.includes(name));
      const file = await props.app.exportItems({format, ...options('query', 'search', 'order'),
        ...properties.length < fields.length ? {properties} : {}});
      const href = URL.createObjectURL(await file.blob());
      Object.assign(document.createElement('a'), {href, download: file.fileName}).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
      return file.fileName;
    });
    return {fields, chosen, exporting, download};
  },
  template: `
    <div class="xapp-card" :aria-busy="exporting.busy">
      <p>{{ t('export.intro') }}</p>
      <fieldset v-if="fields.length" class="xapp-field">
        <legend>{{ t('export.columns') }}</legend>
        <div class="xapp-checks">
          <label v-for="field in fields" class="xapp-check">
            <input v-model="chosen" type="checkbox" :value="field.name"> {{ field.label }}</label>
        </div>
      </fieldset>
      <div class="xapp-row">
        <button v-for="format in ['xlsx', 'csv', 'jsonl']" type="button" class="btn btn-default"
          :disabled="fields.length > 0 && !chosen.length" @click="download(format)">{{ t('export.' + format) }}</button>
        <span role="status" class="xapp-muted">{{ exporting.busy ? t('export.busy')
          : exporting.result ? t('export.done', exporting.result) : '' }}</span>
      </div>
      <ErrorNote :error="exporting.error"/>
    </div>`
});
