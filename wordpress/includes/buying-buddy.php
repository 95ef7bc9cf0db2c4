<?php
// Buying Buddy's widget types, as ours.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

/** The widget for each type, in lower case, and the attributes that it starts with. */
const BUYING_BUDDY_TYPES = array(
	'featuredlist'    => array( 'featured-list', array( 'layout' => 'list' ) ),
	'featuredgallery' => array( 'featured-list', array() ),
	'searchform'      => array( 'search-form', array() ),
	'quicksearch'     => array( 'search-form', array() ),
	'listingresults'  => array( FULL_SEARCH, array() ),
	'searchresults'   => array( FULL_SEARCH, array() ),
	'interactivemap'  => array( 'results-map', array() ),
	'searchdetails'   => array( 'listing-details', array( 'inline' => true ) ),
	'disclaimer'      => array( 'disclaimer', array() ),
	'lcform'          => array( 'inquiry-form', array() ),
);

/** The type that an `[mbb_widget]` names, in its newer form or its older. */
function buying_buddy_type( array $attributes ): string {
	return preg_replace( '/^MBBv3_/i', '', trim( (string) ( $attributes['type'] ?? $attributes['id'] ?? '' ) ) );
}

/** Our widget's name and attributes, or `null` for a type that has no counterpart. */
function from_buying_buddy( array $attributes ): ?array {
	$type = strtolower( buying_buddy_type( $attributes ) );
	if ( ! isset( BUYING_BUDDY_TYPES[ $type ] ) ) {
		return null;
	}
	$filter = attribute_value( 'filter', $attributes['filter'] ?? '' );
	if ( 'quicksearch' === $type && ! preg_match( '/\bformType\s*:/i', $filter ) ) {
		$attributes['filter'] = ltrim( "$filter+formType:simple1", '+' );
	}
	[ $name, $defaults ] = BUYING_BUDDY_TYPES[ $type ];
	return array( $name, $attributes + $defaults );
}
