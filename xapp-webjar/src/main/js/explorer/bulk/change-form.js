import {formatValue, isEmpty, readableFields} from '../format.js';
import {APP_PROPS, computed, defineComponent, onMounted, ref, watch} from '../runtime.js';
import FieldInput from '../widgets/field-input.js';
import {SUGGESTIONS} from '../widgets/suggest-input.js';

/**
 * @typedef {object} Change
 * @property {object} options for `updateItems`
 * @property {string} kind `data`, `add`, `remove` or `clear`
 * @property {string} field its label
 * @property {string} value as people read it
 */

/** @param {import('../runtime.js').Schema} schema */
export const changeableFields = schema => readableFields(schema).filter(field => !field.readOnly && !field.sequence);

/** Asks which field to change in many items, and how. */
export default defineComponent({
  components: {FieldInput},
  props: APP_PROPS,
  emits: ['review', 'edit', 'cancel'],
  setup(props, {emit}) {
    const fields = computed(() => changeableFields(props.schema));
    const name = ref(fields.value[0].name);
    const field = computed(() => fields.value.find(each => each.name === name.value) ?? fields.value[0]);
    const ways = computed(() => field.value.multiple || field.value.type === 'Number' ? ['data', 'add', 'remove'] : []);
    const way = ref('data');
    const value = ref();
    watch(name, () => [way.value, value.value] = ['data', undefined]);
    watch([name, way, value], () => emit('edit'));
    const first = ref();
    onMounted(() => first.value.focus());

    /** @type {Map<string, string>} of the keys that were offered */
    const labels = new Map();
    /** @param {string} text */
    async function suggest(text) {
      const found = await props.app.getValues(name.value, {text, limit: SUGGESTIONS});
      found.forEach(each => labels.set(each.value, each.label));
      return found;
    }

    const lacksValue = computed(() => way.value !== 'data' && isEmpty(value.value));
    function review() {
      const given = isEmpty(value.value) ? null : value.value;
      emit('review', {options: {[way.value]: {[name.value]: given}}, kind: given === null ? 'clear' : way.value,
        field: field.value.label,
        value: [given].flat().map(key => labels.get(key) ?? formatValue(field.value, key)).join(', ')});
    }
    return {fields, name, field, ways, way, value, first, suggest, lacksValue, review};
  },
  template: `
    <form @submit.prevent="lacksValue || review()" @input="$emit('edit')">
      <div class="xapp-grid">
        <div class="xapp-field">
          <label for="xapp-bulk-field">{{ t('filter.field') }}</label>
          <select id="xapp-bulk-field" ref="first" v-model="name" class="form-control">
            <option v-for="each in fields" :value="each.name">{{ each.label }}</option>
          </select>
        </div>
        <div v-if="ways.length" class="xapp-field">
          <label for="xapp-bulk-way">{{ t('bulk.way') }}</label>
          <select id="xapp-bulk-way" v-model="way" class="form-control">
            <option v-for="each in ways" :value="each">
              {{ t(each === 'remove' && !field.multiple ? 'bulk.way.subtract' : 'bulk.way.' + each) }}</option>
          </select>
        </div>
        <FieldInput :key="name" v-model="value" name="bulk-value" :suggest="suggest"
          :field="{...field, label: t('filter.value'), nameless: true,
            hint: way === 'data' ? t('bulk.valueHint') : ''}"/>
      </div>
      <div class="xapp-row">
        <button class="btn btn-primary" :aria-disabled="lacksValue">{{ t('bulk.continue') }}</button>
        <button type="button" class="btn btn-default" @click="$emit('cancel')">{{ t('cancel') }}</button>
      </div>
    </form>`
});
