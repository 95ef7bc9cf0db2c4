export const saveStrings = {
  saveSearch: 'Save search',
  saveHint: 'Get an email when new homes match.',
  save: 'Save',
  confirmByMail: 'Almost done. Open the link in the email that we have just sent you.',
};

export const drillStrings = {
  'all.area': 'All areas',
  'all.city': 'All cities',
  'all.neighborhood': 'All neighborhoods',
};
