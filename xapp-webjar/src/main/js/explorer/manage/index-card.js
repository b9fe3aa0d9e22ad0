import {APP_PROPS, defineComponent, nextTick, onUnmounted, ref, watch, XApp} from '../runtime.js';
import {useLoad, useTask} from '../task.js';
import ConfirmBar from '../widgets/confirm-bar.js';

/** How soon a state is read again. A failed index is built anew by itself. */
const POLL_MS = new Map([['building', 1000], ['failed', 10000]]);

export default defineComponent({
  components: {ConfirmBar},
  props: {app: APP_PROPS.app},
  setup(props) {
    const app = XApp.builtIn(props.app);
    const status = useLoad(() => app.getIndex());
    const writing = useTask();
    const isAsking = ref(false);
    const buildButton = ref();
    let timer = 0;
    watch(() => status.result, now => {
      clearTimeout(timer);
      if (now && POLL_MS.has(now.state)) {
        timer = setTimeout(() => status.runQuietly(() => app.getIndex()).catch(() => status.retry?.()),
          POLL_MS.get(now.state));
      }
    });
    onUnmounted(() => clearTimeout(timer));

    /** @param {typeof app.getIndex} call */
    async function write(call) {
      if (!writing.busy) {
        await writing.run(async () => {
          const now = await call();
          // As a run, so that a poll from before the write no longer counts.
          await status.run(async () => now);
        });
        isAsking.value = false;
        await nextTick();
        buildButton.value?.focus();
      }
    }
    return {status, writing, isAsking, buildButton, build: () => write(app.createIndex),
      remove: () => write(app.deleteIndex)};
  },
  template: `
    <TaskStatus :task="status" v-slot="{result}">
      <div :aria-busy="writing.busy">
        <p role="status" class="xapp-state" :data-state="result.state">{{ t('index.state.' + result.state) }}</p>
        <template v-if="result.state === 'building'">
          <progress v-if="result.done < result.total" :value="result.done" :max="result.total"
            :aria-label="t('index.title')"/>
          <progress v-else :aria-label="t('index.title')"/>
          <p class="xapp-hint">{{ t('index.progress', formatNumber(result.done), formatNumber(result.total)) }}</p>
        </template>
        <p v-if="result.cause" class="xapp-note">{{ result.cause }}</p>
        <div class="xapp-row">
          <button ref="buildButton" type="button" name="build" class="btn"
            :class="result.state === 'none' ? 'btn-primary' : 'btn-default'"
            :aria-disabled="writing.busy || result.state === 'building'"
            @click="result.state === 'building' || build()">{{ t('index.build.' + result.state) }}</button>
          <button v-if="result.state !== 'none'" type="button" name="drop" class="btn btn-default xapp-delete"
            @click="isAsking = true">{{ t('index.delete') }}</button>
        </div>
        <ConfirmBar v-if="isAsking" :question="t('index.confirmDelete')" :action="t('manage.delete')"
          :busy="writing.busy" @confirm="remove" @cancel="isAsking = false"/>
        <ErrorNote :error="writing.error"/>
      </div>
    </TaskStatus>`
});
