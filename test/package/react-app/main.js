import { configure } from 'mbb-widgets';
import { fileAdapter } from 'mbb-widgets/adapters/file';
import 'mbb-widgets/featured-list';
import 'mbb-widgets/results-list';
import 'mbb-widgets/results-map';
import { createElement as h, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';

configure({ adapter: fileAdapter('/homes.csv'), mapStyle: 'none' });

function App() {
  const [city, setCity] = useState('Denver');
  const [total, setTotal] = useState();
  return h(
    'main',
    null,
    h('button', { onClick: () => setCity('Golden') }, 'Golden'),
    h('output', null, total),
    h('mbb-results-map'),
    h('mbb-featured-list', {
      filter: `city:${city}+limit:2`,
      standalone: true,
      'onmbb-results': ({ detail }) => setTotal(detail.total),
    }),
    h('mbb-results-list'),
  );
}

createRoot(document.querySelector('#app')).render(h(StrictMode, null, h(App)));
