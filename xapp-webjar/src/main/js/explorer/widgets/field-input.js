import {isEmpty, toDayInput, toLocalInput} from '../format.js';
import {computed, defineComponent, nextTick, ref, useId, watch, watchEffect} from '../runtime.js';
import SuggestInput from './suggest-input.js';
import {readNumber, toNumberInput} from './typed-number.js';

/**
 * A labelled input that fits a field or a parameter. Values are checked by the server, whose error goes beside it. Text
 * that is no value yet makes the input invalid, and the reason goes there too: a browser would show one at a time.
 */
export default defineComponent({
  components: {SuggestInput},
  props: {
    name: {type: String, required: true},
    field: {type: /** @type {import('vue').PropType<import('../runtime.js').Field>} */ (Object), required: true},
    modelValue: null,
    error: String,
    required: Boolean,
    suggest: Function
  },
  emits: ['update:modelValue'],
  setup(props, {emit}) {
    const id = useId();
    const value = computed({
      get: () => props.modelValue ?? (props.field.multiple ? [] : props.field.type === 'Boolean' ? null : ''),
      set: input => emit('update:modelValue', input)
    });
    // Its own state, since a date half typed has no value, and must not be wiped.
    const toInput = (/** @type {unknown} */ stored) =>
      props.field.day ? toDayInput(stored, props.field.timeZone) : toLocalInput(stored);
    const date = ref(toInput(props.modelValue));
    // A day goes as text, which no time zone moves.
    const time = () => !date.value ? null : props.field.day ? date.value : new Date(date.value).getTime();
    watch(() => props.modelValue, now => now !== time() && (date.value = toInput(now)));

    const number = ref(toNumberInput(props.modelValue));
    const numberInput = ref();
    const reading = computed(() => readNumber(number.value, ['integer', 'long'].includes(props.field.numberType)));
    watch(() => props.modelValue, now => now !== reading.value.value && (number.value = toNumberInput(now)));
    watchEffect(() => numberInput.value?.setCustomValidity(reading.value.problem ?? ''));

    const problem = ref('');
    const element = ref();
    /** @param {{target: HTMLInputElement}} event */
    function complain({target}) {
      problem.value = target.validationMessage;
      if (target.form?.querySelector('input:invalid') === target) {
        target.focus();
      }
    }
    async function reconsider() {
      await nextTick();
      // An input that is disabled for a save counts as valid.
      if (problem.value && !element.value?.querySelector(':disabled')) {
        problem.value = element.value?.querySelector('input:invalid')?.validationMessage ?? '';
      }
    }
    watch(() => props.modelValue, reconsider);

    // A key that has left the list stays on offer for the item that holds it.
    const stored = [props.modelValue].flat().filter(key => !isEmpty(key));
    const keys = computed(() => [...new Set([...props.field.values ?? [], ...stored,
      ...[props.modelValue].flat().filter(key => !isEmpty(key))])]);
    const attributes = computed(() => ({id, name: props.name, 'aria-invalid': !!(problem.value || props.error),
      'aria-required': props.required || null, 'aria-describedby': `${id}-hint ${id}-error`}));
    const isSuggested = props.field.dynamic || props.field.freeText || props.field.multiple && !props.field.values;
    // Neither input may rule out, or alter, the value that the item already has.
    const lastDate = /^\d{5}/.test(date.value) ? null : `9999-12-31${props.field.day ? '' : 'T23:59:59'}`;
    const isLong = ref(props.field.type === 'Text');
    watchEffect(() => isLong.value ||= /[\r\n]/.test(props.modelValue));
    return {id, value, date, time, number, numberInput, reading, problem, element, complain, reconsider, keys,
      attributes, isSuggested, lastDate, isLong};
  },
  template: `
    <div ref="element" class="xapp-field" :data-field="name" @invalid.capture.prevent="complain" @input="reconsider"
      @focusout="reconsider">
      <label :id="id + '-label'" :for="id">{{ field.label }}
        <small v-if="field.label !== name && !field.nameless" aria-hidden="true">{{ name }}</small>
        <span v-if="required" class="xapp-required">{{ t('item.required') }}</span></label>
      <input v-if="field.sequence" :value="value" v-bind="attributes" type="text" class="form-control" readonly
        :placeholder="t('item.sequence')">
      <SuggestInput v-else-if="isSuggested" v-model="value" :attributes="attributes" :suggest="suggest"
        :multiple="field.multiple" :label="field.label" :labels="field.labels"
        :strict="field.type === 'Reference' && !!suggest" :free-text="field.freeText" @choose="reconsider"/>
      <div v-else-if="field.multiple" role="group" class="xapp-checks" :aria-labelledby="id + '-label'"
        :aria-describedby="attributes['aria-describedby']">
        <label v-for="key in keys" class="xapp-check">
          <input v-model="value" type="checkbox" :value="key"> {{ formatValue(field, key) }}</label>
      </div>
      <select v-else-if="field.values" v-model="value" v-bind="attributes" class="form-control">
        <option value="">{{ t('none') }}</option>
        <option v-for="key in keys" :value="key">{{ formatValue(field, key) }}</option>
      </select>
      <select v-else-if="field.type === 'Boolean'" v-model="value" v-bind="attributes" class="form-control">
        <option v-if="!field.required || value === null" :value="null">{{ t('none') }}</option>
        <option :value="true">{{ t('yes') }}</option>
        <option :value="false">{{ t('no') }}</option>
      </select>
      <textarea v-else-if="isLong" v-model="value" v-bind="attributes" class="form-control" rows="4"/>
      <input v-else-if="field.day" v-model="date" v-bind="attributes" type="date" :max="lastDate"
        class="form-control" @input="value = time()">
      <input v-else-if="field.type === 'Timestamp'" v-model="date" v-bind="attributes" type="datetime-local"
        :step="date.length > 16 ? 1 : 60" :max="lastDate" class="form-control" @input="value = time()">
      <input v-else-if="field.type === 'Password'" :value="value" v-bind="attributes" type="password"
        class="form-control" autocomplete="new-password" :placeholder="t('item.password')"
        @input="value = $event.target.value || undefined">
      <input v-else-if="field.type === 'Number'" ref="numberInput" v-model="number" v-bind="attributes" type="text"
        class="form-control" autocomplete="off" inputmode="decimal" @input="value = reading.value">
      <input v-else v-model="value" v-bind="attributes" type="text" class="form-control" autocomplete="off"
        :inputmode="field.xwikiType === 'Email' ? 'email' : null">
      <p :id="id + '-hint'" class="xapp-hint">{{ field.hint }}</p>
      <p :id="id + '-error'" class="xapp-field-error">{{ problem || error }}</p>
    </div>`
});
