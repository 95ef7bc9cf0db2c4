// The settings page's controls. The build bundles this with the importer.
import { fileNotices } from './file-report.js';

const { jQuery, wp } = window;
const { __ } = wp.i18n;
const byName = (name) => document.getElementById(`mbb-${name}`);
const file = byName('file_id');

function showChosenSource() {
  const isFile = file.form.elements['mbb_widgets[source]'].value === 'file';
  byName('file-row').style.display = isFile ? '' : 'none';
  byName('server_url-row').style.display = isFile ? 'none' : '';
}

async function checkFile() {
  const { url } = file.dataset;
  if (!url) return;
  byName('file-report').textContent = __('Checking the file…', 'mbb-widgets');
  const notices = await fileNotices(url);
  if (url === file.dataset.url) byName('file-report').replaceChildren(...notices);
}

const library = wp.media({
  title: __('Choose a listing file', 'mbb-widgets'),
  button: { text: __('Use this file', 'mbb-widgets') },
  library: { type: ['text', 'application'] },
});

library.on('select', () => {
  const { id, url, filename } = library.state().get('selection').first().toJSON();
  file.value = id;
  file.dataset.url = url;
  byName('file-name').textContent = filename;
  checkFile();
});

byName('choose-file').addEventListener('click', () => library.open());
byName('source-row').addEventListener('change', showChosenSource);
jQuery(byName('accent')).wpColorPicker();
showChosenSource();
checkFile();
