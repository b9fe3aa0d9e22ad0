import {computed, defineComponent} from '../runtime.js';

const ENCODINGS = ['UTF-8', 'UTF-16LE', 'windows-1250', 'windows-1251', 'windows-1252', 'windows-1253', 'windows-1254',
  'windows-1255', 'windows-1256', 'windows-1257', 'ISO-8859-2', 'x-MacRoman', 'GBK', 'Big5', 'Shift_JIS', 'EUC-KR'];

/** The sheet, header row and encoding that the server chose for a file, unless the user has given others. */
export default defineComponent({
  props: {found: {type: Object, required: true}, given: {type: Object, required: true}},
  emits: ['give'],
  setup(props, {emit}) {
    const shown = computed(() => ({...props.found,
      ...Object.fromEntries(Object.entries(props.given).filter(([, value]) => value != null))}));
    /** @param {{target: HTMLInputElement}} event */
    const give = ({target}) => emit('give', target.name, target.value.trim() || null);
    return {ENCODINGS, shown, give};
  },
  template: `
    <div class="xapp-grid xapp-choices">
      <div v-if="found.sheets?.length" class="xapp-field">
        <label for="xapp-sheet">{{ t('import.sheet') }}</label>
        <select id="xapp-sheet" name="sheet" class="form-control" :value="shown.sheet" @change="give">
          <option v-for="name in found.sheets" :value="name">{{ name }}</option>
        </select>
      </div>
      <div v-if="found.format !== 'jsonl'" class="xapp-field">
        <label for="xapp-header-row">{{ t('import.headerRow') }}</label>
        <input id="xapp-header-row" name="headerRow" type="number" min="0" class="form-control"
          aria-describedby="xapp-header-row-hint" :value="shown.headerRow" @change="give">
        <p id="xapp-header-row-hint" class="xapp-hint">{{ t('import.headerRowHint') }}</p>
      </div>
      <div v-if="found.format !== 'xlsx'" class="xapp-field">
        <label for="xapp-encoding">{{ t('import.encoding') }}</label>
        <select id="xapp-encoding" name="encoding" class="form-control" :value="shown.encoding" @change="give">
          <option v-for="name in new Set([...ENCODINGS, shown.encoding ?? 'UTF-8'])" :value="name">{{ name }}</option>
        </select>
      </div>
    </div>`
});
