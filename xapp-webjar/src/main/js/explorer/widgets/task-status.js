import {defineComponent} from '../runtime.js';

/** Shows a task's error, or that it is loading, or else its content, which stays while the task runs again. */
export default defineComponent({
  props: {task: {type: Object, required: true}},
  template: `
    <div :aria-busy="task.busy">
      <ErrorNote v-if="task.error" :error="task.error" :retry="task.retry"/>
      <slot v-else-if="task.result !== undefined" :result="task.result"/>
      <p v-else class="xapp-loading" role="status">{{ t('loading') }}</p>
    </div>`
});
