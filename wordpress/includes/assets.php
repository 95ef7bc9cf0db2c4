<?php
// Loads the script and styles, on those pages only that have a widget.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const HANDLE = 'mbb-widgets';

/** Our elements, and the Buying Buddy markup that the script converts. */
const WIDGET_MARKUP = '/<(?:mbb-[a-z]|bb-widget\b|div\s[^<>]*\bid\s*=\s*["\']?MBBv3_)/i';

function asset_url( string $path ): string {
	return plugins_url( $path, PLUGIN_FILE );
}

/** Changes with every install, since a cached loader would ask for chunks that are gone. */
function asset_version( string $path ): string {
	return (string) filemtime( plugin_dir_path( PLUGIN_FILE ) . $path );
}

/** Black or white, whichever has the higher WCAG contrast on a hex colour. */
function text_colour_on( string $colour ): string {
	$digits    = ltrim( $colour, '#' );
	$luminance = 0;
	foreach ( str_split( $digits, intdiv( strlen( $digits ), 3 ) ) as $i => $hex ) {
		$channel    = hexdec( str_pad( $hex, 2, $hex ) ) / 255;
		$linear     = $channel <= 0.04045 ? $channel / 12.92 : ( ( $channel + 0.055 ) / 1.055 ) ** 2.4;
		$luminance += $linear * array( 0.2126, 0.7152, 0.0722 )[ $i ];
	}
	return ( $luminance + 0.05 ) / 0.05 > 1.05 / ( $luminance + 0.05 ) ? '#000' : '#fff';
}

function register_assets(): void {
	wp_register_script( HANDLE, asset_url( 'dist/mbb.js' ), array(), asset_version( 'dist/mbb.js' ), false );
	wp_register_style( HANDLE, asset_url( 'assets/widgets.css' ), array(), asset_version( 'assets/widgets.css' ) );
	$accent = sanitize_hex_color( setting( 'accent' ) );
	if ( $accent ) {
		wp_add_inline_style( HANDLE, ":root{--mbb-accent:$accent;--mbb-on-accent:" . text_colour_on( $accent ) . '}' );
	}
}
add_action( 'init', __NAMESPACE__ . '\register_assets' );

/** Once the head has been printed, WordPress puts these in the footer. */
function enqueue_assets(): void {
	// An excerpt runs the content's filters, and then drops the markup.
	if ( source_url() && ! doing_filter( 'get_the_excerpt' ) ) {
		wp_enqueue_script( HANDLE );
		wp_enqueue_style( HANDLE );
	}
}

/** A classic theme prints its head before the content, and styles in the footer would make the page jump. */
function enqueue_for_head(): void {
	$content = is_singular() && ! post_password_required() ? get_queried_object()->post_content ?? '' : '';
	if ( setting( 'every_page' ) || has_block( BLOCK, $content ) || has_widget_shortcode( $content ) ) {
		enqueue_assets();
	}
}
add_action( 'wp_enqueue_scripts', __NAMESPACE__ . '\enqueue_for_head' );

function enqueue_for_markup( $html ) {
	if ( is_string( $html ) && ! is_admin() && preg_match( WIDGET_MARKUP, $html ) ) {
		enqueue_assets();
	}
	return $html;
}
foreach ( array( 'the_content', 'render_block', 'widget_text', 'widget_custom_html_content' ) as $mbb_hook ) {
	add_filter( $mbb_hook, __NAMESPACE__ . '\enqueue_for_markup', 99 );
}
unset( $mbb_hook );

/** The script's `data-` attributes, without the prefix. */
function script_settings(): array {
	return apply_filters(
		'mbb_widgets_script_settings',
		array(
			'source'         => source_url(),
			'results-url'    => page_url( 'results_page' ),
			'details-url'    => page_url( 'details_page' ),
			'disclaimer'     => setting( 'disclaimer' ),
			'currency'       => setting( 'currency' ),
			'map-style'      => setting( 'map_style' ),
			'inquiry-action' => setting( 'inquiry_action' ),
			// Browsers refuse some of WordPress's longer names, such as pt_PT_ao90.
			'locale'         => implode( '-', array_slice( explode( '_', get_locale() ), 0, 2 ) ),
			'timezone'       => get_option( 'timezone_string' ),
		)
	);
}

function add_script_attributes( $tag, $handle ) {
	if ( HANDLE !== $handle ) {
		return $tag;
	}
	// With `data-assets`, a copy that an optimiser has moved still finds its chunks and its settings.
	$attributes = array( 'data-assets' => asset_url( 'dist/' ) );
	foreach ( script_settings() as $name => $value ) {
		$attributes[ 'data-' . sanitize_key( $name ) ] = $value;
	}
	// The marks by which Cloudflare, LiteSpeed, WP Rocket and Autoptimize know to leave a script alone.
	$attributes += array(
		'data-cfasync'     => 'false',
		'data-no-optimize' => '1',
		'data-no-minify'   => '1',
		'data-noptimize'   => '1',
	);
	$written = wp_sanitize_script_attributes( array( 'defer' => true ) + array_filter( $attributes, 'strlen' ) );
	return preg_replace_callback( '/<script(?=[^>]*\ssrc=)/', fn() => "<script$written", $tag, 1 );
}
add_filter( 'script_loader_tag', __NAMESPACE__ . '\add_script_attributes', 10, 2 );
