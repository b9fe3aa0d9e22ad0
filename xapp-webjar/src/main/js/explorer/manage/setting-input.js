import {computed, defineComponent, useId} from '../runtime.js';

/** One setting: a text, lines of text, a box to tick, or one of `options`, which are pairs of a value and its label. */
export default defineComponent({
  props: {name: String, label: String, hint: String, error: String, modelValue: null, options: Array, check: Boolean,
    lines: Boolean},
  emits: ['update:modelValue'],
  setup(props, {emit}) {
    const id = useId();
    const value = computed({get: () => props.modelValue ?? (props.check ? false : ''),
      set: input => emit('update:modelValue', input)});
    const attributes = computed(() =>
      ({id, name: props.name, 'aria-invalid': !!props.error, 'aria-describedby': `${id}-hint ${id}-error`}));
    return {id, value, attributes};
  },
  template: `
    <div class="xapp-field" :data-field="name">
      <div v-if="check">
        <label class="xapp-check"><input v-model="value" v-bind="attributes" type="checkbox"> {{ label }}</label></div>
      <template v-else>
        <label :for="id">{{ label }}</label>
        <select v-if="options" v-model="value" v-bind="attributes" class="form-control">
          <option v-for="[option, text] in options" :value="option">{{ text }}</option>
        </select>
        <textarea v-else-if="lines" v-model="value" v-bind="attributes" class="form-control" rows="3"/>
        <input v-else v-model="value" v-bind="attributes" type="text" class="form-control" autocomplete="off">
      </template>
      <p :id="id + '-hint'" class="xapp-hint">{{ hint }}</p>
      <p :id="id + '-error'" class="xapp-field-error">{{ error }}</p>
    </div>`
});
