<?php
// Asks the server for listings, without letting it hold up the page.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const TIMEOUT_SECONDS = 2;
const CACHE_SECONDS   = 10 * MINUTE_IN_SECONDS;
const RETRY_SECONDS   = MINUTE_IN_SECONDS;
const MAX_REPLY_BYTES = 4 * MB_IN_BYTES;

/** Visitors can invent filters without end, so theirs share this many cache entries. */
const VISITOR_CACHE_SLOTS = 32;

const LINK_FIELDS = array( 'id', 'status', 'price', 'sold_price', 'address', 'address_withheld', 'city', 'state', 'zip', 'beds', 'baths', 'sqft', 'office_name' );

/** The listings at `$url`, none if the server refuses the filter, or `null` if it is out of order. */
function fetch_listings( string $url ): ?array {
	// Not `wp_safe_remote_get`: an administrator named this server, and it may well be on a private network.
	$reply  = wp_remote_get( $url, array( 'timeout' => TIMEOUT_SECONDS, 'redirection' => 1, 'limit_response_size' => MAX_REPLY_BYTES ) );
	$status = (int) wp_remote_retrieve_response_code( $reply );
	if ( in_array( $status, array( 400, 414, 422, 431 ), true ) ) {
		return array();
	}
	$listings = json_decode( wp_remote_retrieve_body( $reply ), true )['listings'] ?? null;
	if ( 200 !== $status || ! is_array( $listings ) ) {
		return null;
	}
	$trimmed = array_map(
		fn( $listing ) => array_filter( array_intersect_key( (array) $listing, array_flip( LINK_FIELDS ) ), 'is_scalar' ),
		$listings
	);
	return array_filter( $trimmed, fn( $listing ) => isset( $listing['id'] ) );
}

/** The first listings for a filter, each with those of `LINK_FIELDS` that it has. */
function search_server( string $filter, int $count, bool $from_visitor ): array {
	$url    = server_url() . '/v1/listings?filter=' . rawurlencode( $filter ) . "&pageSize=$count";
	$hash   = md5( $url );
	$key    = $from_visitor ? 'mbb_visitor_' . hexdec( substr( $hash, 0, 4 ) ) % VISITOR_CACHE_SLOTS : "mbb_search_$hash";
	$cached = get_transient( $key );
	if ( is_array( $cached ) && $cached['hash'] === $hash ) {
		return $cached['listings'];
	}
	// After a failure, no other widget or visitor waits for the same timeout.
	$resting = 'mbb_resting_' . md5( server_url() );
	if ( get_transient( $resting ) ) {
		return array();
	}
	$listings = fetch_listings( $url );
	if ( null === $listings ) {
		set_transient( $resting, true, RETRY_SECONDS );
		return array();
	}
	$listings = array_slice( $listings, 0, $count );
	set_transient( $key, compact( 'hash', 'listings' ), CACHE_SECONDS );
	return $listings;
}
