import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent} from '../runtime.js';
import FieldInput from '../widgets/field-input.js';
import {operatorsOf} from './conditions.js';

/** @typedef {import('./conditions.js').Condition} Condition */

const SUGGESTIONS = 20;

/** A field, an operator and a value. */
export default defineComponent({
  components: {FieldInput},
  props: {
    app: APP_PROPS.app,
    fields: {type: /** @type {import('vue').PropType<Condition['field'][]>} */ (Array), required: true},
    condition: {type: /** @type {import('vue').PropType<Condition>} */ (Object), required: true},
    number: {type: Number, required: true}
  },
  emits: ['edit', 'remove'],
  setup(props, {emit}) {
    const operators = computed(() => operatorsOf(props.condition.field));
    const input = computed(() => props.condition.operator.input);
    /** Values with their labels, where they are few enough to list. A key that has left its list stays on offer. */
    const choices = computed(() => {
      const {field, value} = props.condition;
      if (input.value === 'boolean') {
        return [['true', t('yes')], ['false', t('no')]];
      }
      return input.value === 'key' && field.values?.length && !field.freeText
        && [...new Set([...field.values, value])].filter(Boolean)
          .map(key => [key, Object.hasOwn(field.labels ?? {}, key) ? field.labels[key] : key]);
    });

    /** @param {number} index */
    function pickField(index) {
      const field = props.fields[index];
      emit('edit', {field, operator: operatorsOf(field)[0], value: ''});
    }

    /** @param {number} index */
    function pickOperator(index) {
      const operator = operators.value[index];
      emit('edit', operator.input === input.value ? {operator} : {operator, value: ''});
    }
    return {operators, input, choices, pickField, pickOperator,
      keyField: computed(() => ({type: props.condition.field.type, label: t('filter.value'), nameless: true,
        dynamic: true, freeText: props.condition.field.freeText})),
      suggest: (/** @type {string} */ text) =>
        props.app.getValues(props.condition.field.name, {text, limit: SUGGESTIONS})};
  },
  template: `
    <div class="xapp-condition" role="group" :aria-label="t('filter.condition', number)">
      <select name="filter-field" class="form-control" :aria-label="t('filter.field')" :value="condition.field.name"
        @change="pickField($event.target.selectedIndex)">
        <option v-for="{name, label} in fields" :value="name">{{ label }}</option>
      </select>
      <select name="filter-operator" class="form-control" :aria-label="t('filter.operator')"
        :value="condition.operator.name" @change="pickOperator($event.target.selectedIndex)">
        <option v-for="{name} in operators" :key="name" :value="name">{{ t('operator.' + name) }}</option>
      </select>
      <div :key="condition.field.name + ' ' + input" class="xapp-condition-value">
        <select v-if="choices" name="filter-value" class="form-control" :aria-label="t('filter.value')"
          :value="condition.value" @change="$emit('edit', {value: $event.target.value})">
          <option value="">{{ t('filter.pick') }}</option>
          <option v-for="[key, label] in choices" :key="key" :value="key">{{ label }}</option>
        </select>
        <FieldInput v-else-if="input === 'key'" name="filter-value" :field="keyField" :suggest="suggest"
          :model-value="condition.value" @update:model-value="$emit('edit', {value: $event ?? ''})"/>
        <input v-else-if="input !== 'none'" name="filter-value" class="form-control" autocomplete="off"
          :type="input === 'day' ? 'date' : input" :step="input === 'number' ? 'any' : null"
          :max="input === 'day' ? '9999-12-31' : null" :aria-label="t('filter.value')" :value="condition.value"
          @input="$emit('edit', {value: $event.target.value})">
      </div>
      <button type="button" class="btn btn-default" :aria-label="t('filter.remove', number)"
        @click="$emit('remove')">×</button>
    </div>`
});
