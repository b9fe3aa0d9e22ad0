import {t} from '../messages.js';
import {computed, defineComponent} from '../runtime.js';
import {canBeId, keptColumns} from './draft.js';

/** @param {import('../runtime.js').Field} field */
function typeName({type, xwikiType, numberType, day, multiple, values, app}) {
  const variant = xwikiType ?? numberType ?? (day ? 'day' : multiple ? 'multiple' : type);
  return t(`new.type.${variant}`, app ?? values?.length);
}

/** The fields of a new app, beside the first rows as they will be stored. It changes the draft that it is given. */
export default defineComponent({
  props: {
    draft: {type: /** @type {import('vue').PropType<import('./draft.js').Draft>} */ (Object), required: true},
    suggestion: {type: Object, required: true}
  },
  setup(props) {
    const kept = computed(() => keptColumns(props.draft));
    /** @param {HTMLInputElement | null} input @param {string} name which the browser refuses if it comes twice */
    function checkName(input, name) {
      const alike = kept.value.filter(each => each.name.trim().toLowerCase() === name.trim().toLowerCase());
      input?.setCustomValidity(alike.length > 1 ? t('new.sameName') : '');
    }
    return {kept, typeName, canBeId, checkName, form: computed(() => props.draft)};
  },
  template: `
    <div class="xapp-grid">
      <div v-for="name in ['title', 'id']" class="xapp-field">
        <label :for="'xapp-new-' + name">{{ t('new.app.' + name) }}</label>
        <input :id="'xapp-new-' + name" v-model="form[name]" class="form-control" required autocomplete="off">
      </div>
      <div v-for="name in ['idColumn', 'titleColumn']" class="xapp-field">
        <label :for="'xapp-' + name">{{ t('new.' + name) }}</label>
        <select :id="'xapp-' + name" v-model="form[name]" class="form-control">
          <option value="">{{ t('none') }}</option>
          <option v-for="column in name === 'idColumn' ? kept.filter(canBeId) : kept" :value="column.position">
            {{ column.label }}</option>
        </select>
      </div>
    </div>
    <div class="xapp-beside">
      <div class="xapp-scroll xapp-draft">
        <table class="xapp-table">
          <caption>{{ t('new.fields') }}</caption>
          <thead><tr>
            <th v-for="key in ['new.column', 'schema.label', 'new.name', 'schema.type']" scope="col">{{ t(key) }}</th>
          </tr></thead>
          <tbody><tr v-for="column in form.columns" :key="column.position" :data-position="column.position">
            <th scope="row" :title="column.header">{{ column.position }}</th>
            <td><input v-model="column.label" name="label" class="form-control" required :disabled="column.choice < 0"
              :aria-label="t('new.labelOf', column.header)"></td>
            <td><input v-model="column.name" :ref="input => checkName(input, column.name)" name="name"
              class="form-control" required :disabled="column.choice < 0" :aria-label="t('new.nameOf', column.header)">
            </td>
            <td><select v-model="column.choice" name="type" class="form-control"
              :aria-label="t('new.typeOf', column.header)">
              <option v-for="(choice, index) in column.choices" :value="index">{{ typeName(choice) }}</option>
              <option :value="-1">{{ t('import.leftOut') }}</option>
            </select></td>
          </tr></tbody>
        </table>
      </div>
      <div class="xapp-scroll xapp-preview" tabindex="0" role="region" :aria-label="t('import.firstRows')">
        <table class="xapp-table xapp-items">
          <caption>{{ t('new.rows', suggestion.preview.length, formatNumber(suggestion.file.rows)) }}</caption>
          <thead><tr><th v-for="{label} in kept" scope="col">{{ label }}</th></tr></thead>
          <tbody><tr v-for="{data} in suggestion.preview">
            <td v-for="{field} in kept">
              {{ formatValue({...suggestion.definition.fields[field], timeZone: suggestion.timeZone}, data[field]) }}
            </td>
          </tr></tbody>
        </table>
      </div>
    </div>`
});
