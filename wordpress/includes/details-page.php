<?php
// Makes each home's address on the details page a page in its own right.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

/** The id in a Buying Buddy address, `DETAILS-PAGE/…/ID--some-text`, or ''. */
function listing_id_in_path(): string {
	$path = (string) $GLOBALS['wp']->request;
	if ( false === strpos( $path, '--' ) || ! page_url( 'details_page' ) ) {
		return '';
	}
	$page = preg_quote( get_page_uri( setting( 'details_page' ) ), '#' );
	return preg_match( "#^$page/(?:.*/)?([^/]+?)--[^/]*$#", $path, $match ) ? rawurldecode( $match[1] ) : '';
}

// WordPress would answer such an address with 404, or redirect it to the bare page.
add_filter( 'request', fn( $query ) => '' === listing_id_in_path() ? $query : array( 'page_id' => setting( 'details_page' ) ) );
add_filter( 'redirect_canonical', fn( $url ) => '' === listing_id_in_path() ? $url : false );

/** Otherwise search engines would take every home for a copy of the empty page. */
function canonical_listing_url( $url, $post ) {
	$id = is_string( $_GET['listing'] ?? null ) ? wp_unslash( $_GET['listing'] ) : listing_id_in_path();
	return '' !== $id && setting( 'details_page' ) === $post->ID ? add_query_arg( 'listing', rawurlencode( $id ), $url ) : $url;
}
add_filter( 'get_canonical_url', __NAMESPACE__ . '\canonical_listing_url', 10, 2 );
