import {t} from '../messages.js';
import {APP_PROPS, defineComponent, ref, XApp} from '../runtime.js';
import {useLoad, useTask} from '../task.js';
import {OPTION, readHomeScript} from './home-script.js';

/** Offers to run the table of an App Within Minutes home page on xapp, and to take that back. */
export default defineComponent({
  props: {app: APP_PROPS.app},
  setup(props) {
    const pages = XApp.builtIn(XApp.getApp('@pages'));
    const id = `${props.app.id}.WebHome`;
    /** @param {import('../runtime.js').Item} page */
    const describe = page => ({content: page.data.content, url: page.doc.url, ...readHomeScript(page.data.content)});
    const home = useLoad(async () => describe(await pages.getItem(id, {existing: true})));
    const writing = useTask();
    const wasChanged = ref(false);

    /** @param {ReturnType<typeof describe>} seen */
    const toggle = ({content, switched, state}) => writing.busy || writing.run(async () => {
      wasChanged.value = false;
      try {
        // Without keepRights, someone who may edit but not script would leave a page whose script no longer runs.
        home.result = describe(await pages.storeItem(id, {data: {content: switched}, was: {content}, keepRights: true,
          comment: t(`homePage.comment.${state}`)}));
      } catch (error) {
        if (Reflect.get(Object(error), 'status') !== 409) {
          throw error;
        }
        await home.retry?.();
        wasChanged.value = true;
      }
    });
    return {OPTION, home, writing, wasChanged, toggle};
  },
  template: `
    <TaskStatus :task="home" v-slot="{result}">
      <div :aria-busy="writing.busy">
        <p role="status" class="xapp-state" :data-state="result.state">{{ t('homePage.state.' + result.state) }}</p>
        <p v-if="result.state === 'off' && result.switched">{{ t('homePage.intro') }}</p>
        <p v-if="wasChanged" class="xapp-note xapp-note-warning" role="alert">{{ t('homePage.changed') }}</p>
        <ErrorNote :error="writing.error">
          <p v-if="writing.error?.status === 403">{{ t('homePage.forbidden') }}</p></ErrorNote>
        <template v-if="!result.switched && result.state !== 'native'">
          <p>{{ t('homePage.byHand.' + result.state) }}</p>
          <p class="xapp-line"><code>{{ OPTION }},</code></p>
        </template>
        <div class="xapp-row">
          <button v-if="result.switched" type="button" name="switch" class="btn"
            :class="result.state === 'off' ? 'btn-primary' : 'btn-default'" :aria-disabled="writing.busy"
            @click="toggle(result)">{{ t('homePage.switch.' + result.state) }}</button>
          <a :href="result.url">{{ t('homePage.open') }}</a>
        </div>
      </div>
    </TaskStatus>`
});
