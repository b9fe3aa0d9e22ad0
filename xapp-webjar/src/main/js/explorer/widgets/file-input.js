import {defineComponent} from '../runtime.js';

/** Takes a spreadsheet, chosen or dropped. It is emptied on a click, so that the same file can be chosen again. */
export default defineComponent({
  props: {hint: String},
  emits: ['choose'],
  template: `
    <div class="xapp-field">
      <label for="xapp-file">{{ t('import.file') }}</label>
      <input id="xapp-file" type="file" class="xapp-file" required aria-describedby="xapp-file-hint"
        accept=".csv,.tsv,.txt,.xlsx,.json,.jsonl,.ndjson" @click="$event.target.value = '', $emit('choose')"
        @change="$emit('choose', $event.target.files[0])">
      <p id="xapp-file-hint" class="xapp-hint">{{ hint }}</p>
    </div>`
});
