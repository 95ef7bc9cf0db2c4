<?php
// One shortcode for each widget, and Buying Buddy's.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

/** `mbb_lookup` has no counterpart, but left unregistered it would show to visitors as text. */
function shortcode_tags(): array {
	$own = array_map( fn( $name ) => 'mbb_' . strtr( $name, '-', '_' ), widget_names() );
	return array( 'mbb_widget', 'mbb_lookup', ...$own );
}

function has_widget_shortcode( string $content ): bool {
	$tags = implode( '|', array_diff( shortcode_tags(), array( 'mbb_lookup' ) ) );
	return (bool) preg_match( "/(?<!\[)\[($tags)(?![\w-])/", $content );
}

function render_shortcode( string $tag, array $attributes ): string {
	$name = strtr( substr( $tag, strlen( 'mbb_' ) ), '_', '-' );
	if ( 'widget' === $name ) {
		[ $name, $attributes ] = from_buying_buddy( $attributes ) ?? array( '', $attributes );
	}
	if ( ! in_array( $name, widget_names(), true ) ) {
		/* translators: %s: the type of a widget, such as MarketReport. */
		$message = __( 'MBB Widgets has no “%s” widget.', 'mbb-widgets' );
		return editor_note( sprintf( $message, buying_buddy_type( $attributes ) ?: $tag ) );
	}
	// A list beside a map needs more room than a column of text.
	$align = $attributes['align'] ?? ( FULL_SEARCH === $name ? 'wide' : '' );
	$class = 'mbb-widget' . ( in_array( $align, array( 'wide', 'full' ), true ) ? " align$align" : '' );
	return render_widget( $name, $attributes, 'class="' . esc_attr( $class ) . '"' );
}

function register_shortcodes(): void {
	foreach ( shortcode_tags() as $tag ) {
		// Reached only by code that calls a shortcode's function itself, as some page builders do.
		add_shortcode( $tag, fn( $split ) => render_shortcode( $tag, rename_shortcode_attributes( $split ) ) );
	}
}
add_action( 'init', __NAMESPACE__ . '\register_shortcodes' );

/** This hook is the only one that gets the attributes as they were written. */
function render_from_written_text( $output, $tag, $split, $match ) {
	if ( false !== $output || ! in_array( $tag, shortcode_tags(), true ) ) {
		return $output;
	}
	return render_shortcode( $tag, read_shortcode_attributes( $match[3] ) );
}
add_filter( 'pre_do_shortcode_tag', __NAMESPACE__ . '\render_from_written_text', 10, 4 );
