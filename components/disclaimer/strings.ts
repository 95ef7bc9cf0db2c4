export const disclaimerStrings = {
  updated: 'Data last updated {time}',
  defaultDisclaimer:
    'Information is believed to be reliable but is not guaranteed, and is for your personal, non-commercial use.',
};
