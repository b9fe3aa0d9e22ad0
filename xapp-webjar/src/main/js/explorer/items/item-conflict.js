import {defineComponent} from '../runtime.js';

/** Their value beside yours, for each field that both changed. Choosing one puts it in the form. */
export default defineComponent({
  props: {names: Array, fields: Object, theirs: Object, values: Object},
  emits: ['choose'],
  setup(props) {
    return {sides: {theirs: props.theirs, yours: {...props.values}}};
  },
  template: `
    <div class="xapp-note xapp-note-warning xapp-conflict" role="alert" tabindex="-1">
      <p>{{ t('conflict.intro') }}</p>
      <fieldset v-for="name in names" :key="name">
        <legend>{{ fields[name].label }}</legend>
        <label v-for="(side, whose) in sides" :class="'xapp-' + whose">
          <input type="radio" :name="'xapp-conflict-' + name" :checked="values[name] === side[name]"
            @change="$emit('choose', name, side[name])">
          <strong>{{ t('conflict.' + whose) }}</strong>
          <span>{{ formatValue(fields[name], side[name]) || t('none') }}</span>
        </label>
      </fieldset>
    </div>`
});
