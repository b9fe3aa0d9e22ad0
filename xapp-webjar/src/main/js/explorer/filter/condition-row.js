import {t} from '../messages.js';
import {APP_PROPS, computed, defineComponent, onUnmounted, ref, useId, watch} from '../runtime.js';
import FieldInput from '../widgets/field-input.js';
import {SUGGESTIONS} from '../widgets/suggest-input.js';
import {hasValue, operatorsOf} from './conditions.js';
import {conditionChecks} from './draft.js';

/** @typedef {import('./conditions.js').Condition} Condition */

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

    const element = ref();
    const error = ref('');
    watch(() => [props.condition.field, props.condition.operator, props.condition.value], () => error.value = '');
    function check() {
      const control = element.value.querySelector('[name=filter-value]');
      error.value = hasValue(props.condition) ? ''
        : t(input.value === 'number' && props.condition.value ? 'filter.noNumber' : 'filter.noValue');
      // Text that is no value yet makes its input invalid, which then says why.
      const isFinished = (control?.checkValidity() ?? true) && !error.value;
      if (!isFinished) {
        control.focus();
      }
      return isFinished;
    }
    conditionChecks.add(check);
    onUnmounted(() => conditionChecks.delete(check));

    const id = useId();
    return {operators, input, choices, pickField, pickOperator, element, error, id,
      attributes: computed(() => ({name: 'filter-value', class: 'form-control', 'aria-label': t('filter.value'),
        'aria-invalid': !!error.value, 'aria-describedby': id})),
      isFieldInput: computed(() => !choices.value && ['key', 'number'].includes(input.value)),
      valueField: computed(() => ({type: props.condition.field.type, label: t('filter.value'), nameless: true,
        numberType: props.condition.field.numberType, dynamic: input.value === 'key',
        freeText: props.condition.field.freeText})),
      suggest: (/** @type {string} */ text) =>
        props.app.getValues(props.condition.field.name, {text, limit: SUGGESTIONS})};
  },
  template: `
    <div ref="element" class="xapp-condition" role="group" :aria-label="t('filter.condition', number)">
      <select name="filter-field" class="form-control" :aria-label="t('filter.field')" :value="condition.field.name"
        @change="pickField($event.target.selectedIndex)">
        <option v-for="{name, label} in fields" :value="name">{{ label }}</option>
      </select>
      <select name="filter-operator" class="form-control" :aria-label="t('filter.operator')"
        :value="condition.operator.name" @change="pickOperator($event.target.selectedIndex)">
        <option v-for="{name} in operators" :key="name" :value="name">{{ t('operator.' + name) }}</option>
      </select>
      <div :key="condition.field.name + ' ' + input" class="xapp-condition-value">
        <select v-if="choices" v-bind="attributes" :value="condition.value"
          @change="$emit('edit', {value: $event.target.value})">
          <option value="">{{ t('filter.pick') }}</option>
          <option v-for="[key, label] in choices" :key="key" :value="key">{{ label }}</option>
        </select>
        <FieldInput v-else-if="isFieldInput" name="filter-value" :field="valueField" :suggest="suggest"
          :error="error" :model-value="condition.value" @update:model-value="$emit('edit', {value: $event ?? ''})"/>
        <input v-else-if="input !== 'none'" v-bind="attributes" autocomplete="off"
          :type="input === 'day' ? 'date' : input" :max="input === 'day' ? '9999-12-31' : null" :value="condition.value"
          @input="$emit('edit', {value: $event.target.value})">
        <p v-if="error && !isFieldInput" :id="id" class="xapp-field-error">{{ error }}</p>
      </div>
      <button type="button" class="btn btn-default" :aria-label="t('filter.remove', number)"
        @click="$emit('remove')">×</button>
    </div>`
});
