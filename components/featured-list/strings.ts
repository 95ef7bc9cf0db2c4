export const featuredStrings = {
  carousel: 'Featured homes',
  previousHomes: 'Previous homes',
  nextHomes: 'Next homes',
  pause: 'Pause',
  play: 'Play',
  showMore: 'Show more homes',
  seeAll: 'See all {count} homes',
};
