import {defineComponent, nextTick, ref, useId} from '../runtime.js';

/** @typedef {import('./field-draft.js').Choice} Choice */

/** The choices of a list. A stored key cannot be changed, since items hold it. */
export default defineComponent({
  props: {modelValue: {type: /** @type {import('vue').PropType<Choice[]>} */ (Array), required: true}, error: String},
  emits: ['update:modelValue'],
  setup(props, {emit}) {
    const element = ref();

    /** @param {(choices: Choice[]) => unknown} change @param {string} focus a selector */
    async function update(change, focus) {
      const choices = [...props.modelValue];
      change(choices);
      emit('update:modelValue', choices);
      await nextTick();
      element.value.querySelector(focus).focus();
    }
    return {element, id: useId(),
      add: () => update(all => all.push({key: '', label: '', isNew: true}), 'li:last-child input'),
      remove: (/** @type {number} */ at) => update(all => all.splice(at, 1), '[name=addChoice]'),
      raise: (/** @type {number} */ at) => at && update(all => all.splice(at - 1, 2, all[at], all[at - 1]),
        `li:nth-child(${at}) [name=raise]`)};
  },
  template: `
    <fieldset ref="element" class="xapp-field xapp-choices" data-field="values">
      <legend>{{ t('define.values') }}</legend>
      <p class="xapp-hint">{{ t('define.values.hint') }}</p>
      <ol><li v-for="(choice, at) in modelValue">
        <input v-model="choice.label" name="choiceLabel" class="form-control" autocomplete="off"
          :aria-label="t('define.choice.label', at + 1)" :aria-invalid="!!error" :aria-describedby="id">
        <input v-model="choice.key" name="choiceKey" class="form-control" autocomplete="off" :readonly="!choice.isNew"
          :placeholder="choice.label" :aria-label="t('define.choice.key', at + 1)">
        <button type="button" name="raise" class="btn btn-default" data-repeats :aria-disabled="!at"
          :aria-label="t('define.choice.raise', at + 1)" @click="raise(at)">↑</button>
        <button type="button" name="removeChoice" class="btn btn-default"
          :aria-label="t('define.choice.remove', at + 1)" @click="remove(at)">×</button>
      </li></ol>
      <button type="button" name="addChoice" class="btn btn-default" data-repeats :aria-describedby="id" @click="add">
        {{ t('define.choice.add') }}</button>
      <p :id="id" class="xapp-field-error">{{ error }}</p>
    </fieldset>`
});
