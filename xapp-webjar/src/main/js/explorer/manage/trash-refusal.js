import {APP_PROPS, computed, defineComponent, onMounted, ref} from '../runtime.js';

/** Why an item was not restored, and the ways on. `retry` has the options of the next try. */
export default defineComponent({
  props: {
    schema: APP_PROPS.schema,
    id: {type: String, required: true},
    error: {type: /** @type {import('vue').PropType<import('../runtime.js').Failure>} */ (Object), required: true},
    cascade: Boolean
  },
  emits: ['retry'],
  setup(props) {
    const element = ref();
    onMounted(() => element.value.focus());
    return {element, causes: computed(() => Object.entries(props.error.fields ?? {}))};
  },
  template: `
    <div ref="element" class="xapp-refusal" tabindex="-1">
      <ErrorNote v-if="error.status === 401 || !error.status || error.status >= 429" :error="error"/>
      <div v-else class="xapp-note xapp-note-error" role="alert">
        <p>{{ t('trash.refused', id) }}</p>
        <ul v-if="causes.length">
          <li v-for="[name, {message}] in causes">{{ schema[name]?.label ?? name }}: {{ message }}</li>
        </ul>
        <p v-else>{{ error.message }}</p>
        <p v-if="error.status === 422">{{ t(host.admin === 'true' ? 'trash.invalidAdmin' : 'trash.invalid') }}</p>
        <div class="xapp-row">
          <a v-if="error.status === 409 && !cascade" class="btn btn-default" :href="href({item: id})">
            {{ t('trash.openOther') }}</a>
          <button v-if="cascade && error.status !== 404" type="button" class="btn btn-default"
            @click="$emit('retry', {cascade: false})">{{ t('trash.alone') }}</button>
          <button v-else-if="error.status === 422" type="button" class="btn btn-default"
            @click="$emit('retry', {cascade: true})">{{ t('trash.together') }}</button>
          <button v-if="error.status === 422 && host.admin === 'true'" type="button" class="btn btn-default"
            @click="$emit('retry', {cascade, force: true})">{{ t('trash.force') }}</button>
        </div>
      </div>
    </div>`
});
