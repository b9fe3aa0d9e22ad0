import AppPicker from './app-picker.js';
import AppView from './app-view.js';
import {formatDate, formatNumber, formatUser, formatValue} from './format.js';
import {loadMessages, t} from './messages.js';
import NewApp from './new-app/new-app.js';
import {go, href, route} from './route.js';
import {createApp, giveUp, host, root} from './runtime.js';
import ErrorNote from './widgets/error-note.js';
import TaskStatus from './widgets/task-status.js';

await loadMessages().catch(giveUp);

const explorer = createApp({
  components: {AppPicker, AppView, NewApp},
  template: `
    <AppView v-if="route.app" :key="route.app" :id="route.app"/>
    <NewApp v-else-if="route.view === 'new'"/>
    <AppPicker v-else/>`
});
Object.assign(explorer.config.globalProperties,
  {t, route, href, go, host, formatDate, formatNumber, formatUser, formatValue});
explorer.component('ErrorNote', ErrorNote).component('TaskStatus', TaskStatus).mount(root);
