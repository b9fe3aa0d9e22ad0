import {placeOf} from '../plain-errors.js';
import {defineComponent} from '../runtime.js';

/** An error, and the way out of it. `shown` names the fields that have their message beside their input. */
export default defineComponent({
  props: {error: Error, retry: Function, shown: {type: Array, default: () => []}},
  setup: () => ({placeOf}),
  template: `
    <div v-if="error" class="xapp-note xapp-note-error" role="alert">
      <p>{{ error.message }}</p>
      <p v-if="error.code === 'busy'">{{ error.retryAfter ? t('busyFor', error.retryAfter) : t('busy') }}</p>
      <p v-if="error.limit === 'xapp.limit.querySeconds' && error.code === 'timeout'">{{ t('slowQuery') }}</p>
      <template v-for="(field, name) in error.fields">
        <p v-if="!shown.includes(name) && !error.message.includes(field.message)">
          {{ [placeOf(name), field.message].filter(Boolean).join(': ') }}</p>
      </template>
      <slot/>
      <a v-if="error.status === 401" :href="signInUrl()">{{ t('signIn') }}</a>
      <button v-else-if="retry && (error.code === 'busy' || !(error.status >= 400 && error.status < 500))"
        type="button" class="btn btn-default btn-sm" @click="retry()">{{ t('retry') }}</button>
    </div>`
});
