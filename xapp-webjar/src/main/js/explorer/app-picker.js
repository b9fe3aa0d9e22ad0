import {t} from './messages.js';
import {go, route} from './route.js';
import {computed, defineComponent, ref, watch, XApp} from './runtime.js';
import {useLoad} from './task.js';

/** The app that was last open: coming back, the focus is where it was. */
let lastApp = '';
watch(() => route.app, (_, before) => lastApp = before || lastApp, {flush: 'sync'});

let isFirstView = true;
watch([() => route.app, () => route.view], () => isFirstView = false, {flush: 'sync'});

export default defineComponent({
  setup() {
    // In the URL, so that Back finds the list as it was left.
    const text = computed({get: () => route.find, set: find => go({find}, {replace: true})});
    const apps = useLoad(async () => {
      const [own, all] = await Promise.all([XApp.getApps(), XApp.getApps({all: true})]);
      const others = all.filter(app => !own.some(({id}) => id === app.id));
      return [...own, ...others.filter(app => app.id !== '@pages'),
        {id: '@pages', title: t('apps.pages'), className: null, technical: false}];
    });
    const shown = computed(() => {
      const wanted = text.value.trim().toLowerCase();
      return (apps.result ?? []).filter(({id, title, technical}) =>
        wanted ? `${id} ${title}`.toLowerCase().includes(wanted) : route.all || !technical);
    });
    const initial = (/** @type {string} */ title) => /[\p{L}\p{N}]/u.exec(title)?.[0].toUpperCase();
    const heading = ref();
    const list = ref();
    watch(() => apps.busy, () => {
      if (!isFirstView && document.activeElement === document.body) {
        const entry = list.value?.children[shown.value.findIndex(({id}) => id === lastApp)];
        (entry?.firstElementChild ?? heading.value).focus();
      }
    }, {flush: 'post'});
    return {text, apps, shown, initial, heading, list};
  },
  template: `
    <div class="xapp-head">
      <h2 ref="heading" tabindex="-1">{{ t('apps.title') }}</h2>
      <a :href="href({view: 'new'}, {})" class="btn btn-default">{{ t('new.title') }}</a>
    </div>
    <p class="xapp-muted">{{ t('apps.intro') }}</p>
    <div class="xapp-row">
      <input v-model="text" type="search" class="form-control xapp-find" :aria-label="t('apps.find')"
        :placeholder="t('apps.find')">
      <label class="xapp-check">
        <input type="checkbox" :checked="!!route.all" @change="go({all: route.all ? '' : 1})"> {{ t('apps.all') }}
      </label>
    </div>
    <TaskStatus :task="apps">
      <ul v-if="shown.length" ref="list" class="xapp-apps">
        <li v-for="app in shown" :key="app.id">
          <a :href="href({app: app.id}, {})">
            <span class="xapp-initial" aria-hidden="true">{{ initial(app.title || app.id) }}</span>
            <span><strong>{{ app.title || app.id }}</strong> <small>{{ app.id }}</small></span>
          </a>
        </li>
      </ul>
      <p v-else class="xapp-empty">{{ t('apps.none') }}</p>
      <p v-if="!host.user"><a :href="signInUrl()">{{ t('signInForMore') }}</a></p>
    </TaskStatus>`
});
