import AppPicker from './app-picker.js';
import AppView from './app-view.js';
import {formatDate, formatNumber, formatUser, formatValue} from './format.js';
import {loadMessages, t} from './messages.js';
import NewApp from './new-app/new-app.js';
import {go, href, route} from './route.js';
import {createApp, giveUp, host, root} from './runtime.js';
import {keepViewOnSignIn, signInUrl} from './sign-in.js';
import ErrorNote from './widgets/error-note.js';
import TaskStatus from './widgets/task-status.js';
import {useWindowTitle} from './window-title.js';

await loadMessages().catch(giveUp);
keepViewOnSignIn();
// A letter picks an option, and must not also be one of XWiki's shortcuts, which leave the page.
for (const type of ['keydown', 'keyup']) {
  root.addEventListener(type, event => event.target instanceof HTMLSelectElement && event.stopPropagation());
}

const explorer = createApp({
  components: {AppPicker, AppView, NewApp},
  setup() {
    useWindowTitle(() => [!route.app && t(route.view === 'new' ? 'new.title' : 'apps.title')]);
  },
  template: `
    <AppView v-if="route.app" :key="route.app" :id="route.app"/>
    <NewApp v-else-if="route.view === 'new'"/>
    <AppPicker v-else/>`
});
Object.assign(explorer.config.globalProperties,
  {t, route, href, go, host, signInUrl, formatDate, formatNumber, formatUser, formatValue});
explorer.component('ErrorNote', ErrorNote).component('TaskStatus', TaskStatus).mount(root);
