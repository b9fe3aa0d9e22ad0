import {defineComponent} from '../runtime.js';
import {PAGE_SIZE} from './paged-list.js';

/** Steps through a list whose length may not be known. Its value is the offset. */
export default defineComponent({
  props: {modelValue: {type: Number, required: true}, more: Boolean},
  emits: ['update:modelValue'],
  setup: () => ({PAGE_SIZE}),
  template: `
    <div v-if="modelValue || more" class="xapp-pager">
      <button type="button" class="btn btn-default" :aria-disabled="!modelValue"
        @click="modelValue && $emit('update:modelValue', modelValue - PAGE_SIZE)">{{ t('manage.previous') }}</button>
      <span role="status">{{ t('manage.page', modelValue / PAGE_SIZE + 1) }}</span>
      <button type="button" class="btn btn-default" :aria-disabled="!more"
        @click="more && $emit('update:modelValue', modelValue + PAGE_SIZE)">{{ t('manage.next') }}</button>
    </div>`
});
