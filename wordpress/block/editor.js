// The block in the editor: its controls, and a preview that is the real widget in a frame.
(({ blockEditor, blocks, components, element, i18n, url }) => {
  const { createElement: h, useEffect, useState } = element;
  const { PanelBody, Placeholder, SelectControl, TextControl, TextareaControl, ToggleControl } = components;
  const { __ } = i18n;

  const TYPING_PAUSE_MS = 400;
  const MAX_PREVIEW_HEIGHT = 2400;

  /** Each widget's label, and the controls that apply to it. */
  const WIDGETS = {
    'featured-list': [__('Featured homes', 'mbb-widgets'), 'filter cardLayout limit order standalone'],
    search: [__('Full search: form, list and map', 'mbb-widgets'), 'filter order'],
    'search-form': [__('Search form', 'mbb-widgets'), 'filter'],
    'location-autocomplete': [__('Location box', 'mbb-widgets'), ''],
    'results-list': [__('Results list', 'mbb-widgets'), 'filter order'],
    'results-map': [__('Map', 'mbb-widgets'), 'filter'],
    'listing-details': [__('Listing details', 'mbb-widgets'), 'listingId'],
    'inquiry-form': [__('Inquiry form', 'mbb-widgets'), 'listingId'],
    disclaimer: [__('Disclaimer', 'mbb-widgets'), ''],
  };

  const choices = (labels) => Object.entries(labels).map(([value, label]) => ({ value, label }));

  const CONTROLS = {
    widget: {
      type: SelectControl,
      label: __('Show', 'mbb-widgets'),
      options: Object.entries(WIDGETS).map(([value, [label]]) => ({ value, label })),
    },
    filter: {
      type: TextareaControl,
      label: __('Filter', 'mbb-widgets'),
      help: __('For example: city:Denver+beds_min:3', 'mbb-widgets'),
      rows: 3,
      spellCheck: false,
    },
    cardLayout: {
      type: SelectControl,
      label: __('Layout', 'mbb-widgets'),
      options: choices({
        '': __('Grid', 'mbb-widgets'),
        list: __('List', 'mbb-widgets'),
        large: __('Large photos', 'mbb-widgets'),
        carousel: __('Carousel', 'mbb-widgets'),
      }),
    },
    limit: {
      type: (props) => h(TextControl, { ...props, type: 'number', min: 1 }),
      label: __('Number of homes', 'mbb-widgets'),
    },
    order: {
      type: SelectControl,
      label: __('Order', 'mbb-widgets'),
      options: choices({
        '': __('Newest first', 'mbb-widgets'),
        'price desc': __('Highest price first', 'mbb-widgets'),
        'price asc': __('Lowest price first', 'mbb-widgets'),
      }),
    },
    standalone: {
      type: ({ value, ...props }) => h(ToggleControl, { ...props, checked: value }),
      label: __('Ignore visitors’ searches', 'mbb-widgets'),
    },
    listingId: {
      type: TextControl,
      label: __('Listing ID', 'mbb-widgets'),
      help: __('Leave it empty for the home that the visitor chose.', 'mbb-widgets'),
    },
  };

  /** `value`, once it has stopped changing. */
  function useSettled(value) {
    const [settled, setSettled] = useState(value);
    useEffect(() => {
      const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
      return () => clearTimeout(timer);
    }, [value]);
    return settled;
  }

  function Preview({ attributes, label }) {
    const src = useSettled(url.addQueryArgs(window.mbbPreviewUrl, { block: JSON.stringify(attributes) }));
    const [height, setHeight] = useState(240);
    const followHeight = ({ target: { contentWindow: frame } }) => {
      const { body } = frame.document;
      new frame.ResizeObserver(() => setHeight(Math.min(body.offsetHeight, MAX_PREVIEW_HEIGHT))).observe(
        body,
      );
    };
    return h('iframe', {
      // A new frame, since a new address in the old one would add to the editor's history.
      key: src,
      src,
      title: label,
      tabIndex: -1,
      onLoad: followHeight,
      // A click selects the block.
      style: { display: 'block', width: '100%', height, minHeight: 44, border: 0, pointerEvents: 'none' },
    });
  }

  function Edit({ attributes, setAttributes }) {
    const [label, names] = WIDGETS[attributes.widget] ?? WIDGETS['featured-list'];
    const controls = `widget ${names}`.match(/\w+/g).map((name) => {
      const { type, ...props } = CONTROLS[name];
      const onChange = (value) => setAttributes({ [name]: value });
      return h(type, { ...props, key: name, value: attributes[name], onChange });
    });
    const awaitsVisitor = attributes.widget === 'listing-details' && !attributes.listingId;
    const instructions = __('Shows the home that the visitor chose.', 'mbb-widgets');
    return h(
      'div',
      blockEditor.useBlockProps(),
      h(
        blockEditor.InspectorControls,
        null,
        h(PanelBody, { title: __('Settings', 'mbb-widgets') }, controls),
      ),
      awaitsVisitor
        ? h(Placeholder, { icon: 'admin-home', label, instructions })
        : h(Preview, { attributes, label }),
    );
  }

  blocks.registerBlockType('mbb-widgets/widget', { edit: Edit, save: () => null });
})(window.wp);
