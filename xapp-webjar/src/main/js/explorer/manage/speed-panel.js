import {APP_PROPS, defineComponent} from '../runtime.js';
import {NO_REPEATS} from '../widgets/no-repeats.js';
import HomeOffer from './home-offer.js';
import IndexCard from './index-card.js';

/** What makes an app faster. Only an App Within Minutes app has an id other than its class's name. */
export default defineComponent({
  components: {HomeOffer, IndexCard},
  props: APP_PROPS,
  setup: () => ({NO_REPEATS}),
  template: `
    <div class="xapp-manage" v-bind="NO_REPEATS">
      <p v-if="app.id === '@pages'" class="xapp-empty">{{ t('index.noPages') }}</p>
      <template v-else>
        <section v-if="host.wikiPages && app.id !== app.className" class="xapp-card xapp-home">
          <h3>{{ t('homePage.title') }}</h3>
          <HomeOffer :app="app"/>
        </section>
        <section class="xapp-card xapp-index">
          <h3>{{ t('index.title') }}</h3>
          <p>{{ t('index.intro') }}</p>
          <IndexCard v-if="host.admin === 'true'" :app="app"/>
          <p v-else class="xapp-note xapp-note-warning">{{ t('index.adminsOnly') }}</p>
        </section>
      </template>
    </div>`
});
