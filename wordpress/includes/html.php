<?php
// Escaped markup.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

/** WordPress looks for shortcodes in what a block prints, and must not find any in a listing's text. */
function without_brackets( string $html ): string {
	return strtr( $html, array( '[' => '&#091;', ']' => '&#093;' ) );
}

function html_text( string $text ): string {
	return without_brackets( esc_html( $text ) );
}

/**
 * @param array  $attributes `true` is an attribute without a value; '' and `false` are left out.
 * @param string $inner_html already escaped
 */
function html_element( string $tag, array $attributes, string $inner_html = '' ): string {
	$written = '';
	foreach ( $attributes as $name => $value ) {
		if ( true === $value ) {
			$written .= " $name";
		} elseif ( '' !== (string) $value ) {
			$written .= " $name=\"" . without_brackets( esc_attr( $value ) ) . '"';
		}
	}
	return "<$tag$written>$inner_html</$tag>";
}

/** A web address, or ''. Unlike `esc_url_raw` alone, it keeps placeholders such as `{id}`. */
function clean_url( string $url ): string {
	$braces = array( '{' => '%7B', '}' => '%7D' );
	return strtr( esc_url_raw( strtr( $url, $braces ), array( 'http', 'https' ) ), array_flip( $braces ) );
}
