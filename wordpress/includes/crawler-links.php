<?php
// Plain links inside a list element, for crawlers and visitors without JavaScript.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const MAX_LINKS = 24;

/** The filter in the page's address, read as the script does. `$_GET` has lost the `+` between terms. */
function linked_filter( string $parameter ): string {
	$filters = array();
	foreach ( explode( '&', wp_unslash( $_SERVER['QUERY_STRING'] ?? '' ) ) as $pair ) {
		[ $name, $raw ] = explode( '=', $pair, 2 ) + array( '', '' );
		if ( urldecode( $name ) === $parameter ) {
			// Without a bare colon, a form has encoded the filter as a whole.
			$filters[] = trim( false === strpos( $raw, ':' ) ? urldecode( $raw ) : decode_words( $raw ) );
		}
	}
	return implode( '+', array_filter( $filters ) );
}

/** Decodes all but the escapes of the filter's own punctuation: % + , | : ( ) */
function decode_words( string $raw ): string {
	return rawurldecode( preg_replace( '/%(25|2B|2C|7C|3A|28|29)/i', '%25$1', $raw ) );
}

/** The value of a filter's last `limit` or `order`, or ''. */
function filter_option( string $filter, string $key ): string {
	preg_match_all( "/(?:^|[+\s)])$key\s*:(.*?)(?=[+\s]+(?:any\s*\(|[\w.-]+\s*:)|$)/is", $filter, $matches );
	return trim( (string) end( $matches[1] ), ' +' );
}

/** Whether the address has a parameter for each field, a form of link that only the script reads. */
function has_field_parameters(): bool {
	return isset( $_GET['data-filter'] ) || isset( $_GET['searchParams'] );
}

function listing_url( array $listing, string $details_url ): string {
	$id = rawurlencode( (string) $listing['id'] );
	if ( false !== strpos( $details_url, '{id}' ) ) {
		$slug = sanitize_title( ( $listing['address'] ?? '' ) . ' ' . ( $listing['city'] ?? '' ) ) ?: 'home';
		return strtr( $details_url, array( '{id}' => $id, '{slug}' => $slug ) );
	}
	$here = is_singular() ? get_permalink( get_queried_object_id() ) : get_pagenum_link( 1, false );
	return add_query_arg( 'listing', $id, $details_url ?: $here );
}

function listing_title( array $listing ): string {
	$street = empty( $listing['address_withheld'] ) ? $listing['address'] ?? '' : '';
	$region = trim( ( $listing['state'] ?? '' ) . ' ' . ( $listing['zip'] ?? '' ) );
	return implode( ', ', array_filter( array( $street, $listing['city'] ?? '', $region ) ) ) ?: (string) $listing['id'];
}

function listing_facts( array $listing, string $currency ): string {
	$sold  = 'sold' === ( $listing['status'] ?? '' );
	$price = $listing[ $sold ? 'sold_price' : 'price' ] ?? null;
	$facts = $sold ? array( __( 'Sold', 'mbb-widgets' ) ) : array();
	if ( is_numeric( $price ) ) {
		$facts[] = ( 'USD' === $currency ? '$' : "$currency " ) . number_format_i18n( $price );
	}
	/* translators: %s: a number, or the name of a brokerage. */
	$formats = array(
		'beds'        => __( '%s bd', 'mbb-widgets' ),
		'baths'       => __( '%s ba', 'mbb-widgets' ),
		'sqft'        => __( '%s sq ft', 'mbb-widgets' ),
		'office_name' => __( 'Listed by %s', 'mbb-widgets' ),
	);
	foreach ( array_intersect_key( $formats, $listing ) as $field => $format ) {
		$facts[] = sprintf( $format, 'sqft' === $field ? number_format_i18n( (float) $listing['sqft'] ) : $listing[ $field ] );
	}
	return implode( ' · ', $facts );
}

/** The first listings of the search that an element with these attributes will show. */
function first_listings( array $attributes ): array {
	$own    = $attributes['filter'];
	$group  = $attributes['group'];
	$linked = $attributes['standalone'] ? '' : linked_filter( $group ? 'filter-' . preg_replace( '/[^\w-]/', '_', $group ) : 'filter' );
	if ( ! $linked && ! $group && ! $attributes['standalone'] && has_field_parameters() ) {
		return array();
	}
	// A link replaces the criteria, but the element keeps its order and limit unless the link names them.
	$filter = $linked ?: $own;
	$order  = filter_option( $own, 'order' ) ?: $attributes['order'];
	if ( $order && ! filter_option( $filter, 'order' ) ) {
		$filter .= "+order:$order";
	}
	$limit = isset( $attributes['limit'] )
		? ( filter_option( $filter, 'limit' ) ?: filter_option( $own, 'limit' ) ?: $attributes['limit'] )
		: $attributes['page-size'];
	return search_server( $filter, min( absint( $limit ) ?: MAX_LINKS, MAX_LINKS ), '' !== $linked );
}

function crawler_links( array $attributes ): string {
	// Saving a post renders it too, and should not wait for the server.
	if ( ! server_url() || is_admin() || defined( 'REST_REQUEST' ) ) {
		return '';
	}
	$settings    = script_settings();
	$details_url = $attributes['details-url'] ?: $settings['details-url'] ?? '';
	$currency    = $attributes['currency'] ?: ( $settings['currency'] ?? '' ) ?: 'USD';
	$items       = '';
	foreach ( first_listings( $attributes ) as $listing ) {
		$href   = clean_url( listing_url( $listing, $details_url ) );
		$link   = html_element( 'a', compact( 'href' ), html_text( listing_title( $listing ) ) );
		$items .= html_element( 'li', array(), $link . ' ' . html_text( listing_facts( $listing, $currency ) ) );
	}
	return $items ? html_element( 'ul', array( 'class' => 'mbb-links' ), $items ) : '';
}
