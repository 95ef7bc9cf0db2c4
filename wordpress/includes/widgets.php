<?php
// Turns a widget and its attributes into elements, for shortcodes and the block alike.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const COMMON_ATTRIBUTES = array( 'theme', 'locale', 'currency', 'area-unit' );
const SEARCH_ATTRIBUTES = array( 'filter', 'group', 'standalone', 'details-url' );

/** The attributes of each element, by its tag without `mbb-`. Any others are dropped. */
const ELEMENTS = array(
	'featured-list'         => array( ...SEARCH_ATTRIBUTES, 'limit', 'order', 'layout', 'results-url' ),
	'search-form'           => array( ...SEARCH_ATTRIBUTES, 'results-url', 'drill-down' ),
	'location-autocomplete' => array( ...SEARCH_ATTRIBUTES, 'results-url', 'label', 'placeholder' ),
	'results-list'          => array( ...SEARCH_ATTRIBUTES, 'order', 'page-size' ),
	'results-map'           => array( ...SEARCH_ATTRIBUTES, 'boundaries', 'search-on-move' ),
	'listing-details'       => array( 'listing-id', 'inline', 'dialog', 'details-url' ),
	'inquiry-form'          => array( 'filter', 'action', 'listing-id', 'heading' ),
	'disclaimer'            => array(),
);

/** The one widget that is several elements: a form, a list and a map. */
const FULL_SEARCH = 'search';

const FLAG_ATTRIBUTES = array( 'standalone', 'inline', 'dialog', 'drill-down' );
const URL_ATTRIBUTES  = array( 'details-url', 'results-url', 'action' );

function widget_names(): array {
	return array( FULL_SEARCH, ...array_keys( ELEMENTS ) );
}

function attribute_value( string $name, $value ) {
	if ( in_array( $name, FLAG_ATTRIBUTES, true ) ) {
		return filter_var( $value, FILTER_VALIDATE_BOOLEAN );
	}
	$text = is_bool( $value ) ? '' : trim( (string) $value );
	return in_array( $name, URL_ATTRIBUTES, true ) ? clean_url( $text ) : $text;
}

function render_element( string $name, array $given ): string {
	$attributes = array();
	foreach ( array( ...ELEMENTS[ $name ], ...COMMON_ATTRIBUTES ) as $attribute ) {
		$attributes[ $attribute ] = attribute_value( $attribute, $given[ $attribute ] ?? '' );
	}
	$lists_homes = 'featured-list' === $name || 'results-list' === $name;
	return html_element( "mbb-$name", $attributes, $lists_homes ? crawler_links( $attributes ) : '' );
}

function render_full_search( array $given ): string {
	// The three share one search, so the filter is needed only once. The form must not lead to another page.
	$shared  = array_diff_key( $given, array_flip( array( 'filter', 'results-url' ) ) );
	$results = render_element( 'results-list', $given ) . render_element( 'results-map', $shared );
	return render_element( 'search-form', $shared ) . html_element( 'div', array( 'class' => 'mbb-results' ), $results );
}

/** Says why a widget is missing to those who can mend it. Visitors get nothing. */
function editor_note( string $message ): string {
	if ( ! current_user_can( 'edit_posts' ) ) {
		return '';
	}
	$style = 'padding:.75em 1em;border:1px dashed;font-size:14px';
	$text  = $message . ' ' . __( 'Visitors do not see this note.', 'mbb-widgets' );
	return html_element( 'p', array( 'class' => 'mbb-note', 'style' => $style ), html_text( $text ) );
}

/**
 * @param string $name    one of `widget_names()`
 * @param string $wrapper the escaped attributes of the `div` around the widget
 */
function render_widget( string $name, array $attributes, string $wrapper ): string {
	if ( ! source_url() ) {
		return editor_note( __( 'Choose where the listings come from in Settings → MBB Widgets.', 'mbb-widgets' ) );
	}
	enqueue_assets();
	$elements = FULL_SEARCH === $name ? render_full_search( $attributes ) : render_element( $name, $attributes );
	return "<div $wrapper>$elements</div>";
}
