<?php
// Keeps the test's WordPress from sending mail, or a request to anywhere but loopback.

add_filter( 'pre_wp_mail', '__return_false' );
add_filter( 'pre_option_show_avatars', '__return_zero' );

// WP_HTTP_BLOCK_EXTERNAL refuses these too, but only after WordPress has looked their names up.
add_filter(
	'pre_http_request',
	fn( $reply, $options, $url ) => '127.0.0.1' === wp_parse_url( $url, PHP_URL_HOST ) ? $reply : new WP_Error( 'offline', 'Blocked' ),
	10,
	3
);
